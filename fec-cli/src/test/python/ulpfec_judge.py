"""GStreamer's rtpulpfecdec on a loopback port. Arguments: port, SSRC, RED's payload type or -1.

Prints what comes out in hex, and ends after two silent seconds. gst-launch cannot do this, because
the decoder must be handed the storage element's object.
"""
import sys

import gi

gi.require_version("Gst", "1.0")
from gi.repository import Gst

port, ssrc, red = map(int, sys.argv[1:])
Gst.init(None)
video = "application/x-rtp,media=video,clock-rate=90000"
elements = [f'udpsrc address=127.0.0.1 port={port} caps="{video},payload=96,ssrc=(uint){ssrc}"']
elements += [f"rtpreddec pt={red}"] if red >= 0 else []
elements += [
    "rtpstorage name=store size-time=9000000000",
    "rtpjitterbuffer name=jitter do-lost=true latency=500",
    "rtpulpfecdec name=fec pt=122",
    "appsink name=out sync=false async=false",
]
pipeline = Gst.parse_launch(" ! ".join(elements))
part = pipeline.get_by_name
part("fec").props.storage = part("store").props.internal_storage
part("jitter").connect("request-pt-map", lambda *_: Gst.Caps.from_string(video))
pipeline.set_state(Gst.State.PLAYING)
pipeline.get_state(10 * Gst.SECOND)
print("listening", flush=True)
sample = part("out").emit("try-pull-sample", 60 * Gst.SECOND)
while sample:
    packet = sample.get_buffer()
    print(packet.extract_dup(0, packet.get_size()).hex())
    sample = part("out").emit("try-pull-sample", 2 * Gst.SECOND)
print("recovered", part("fec").props.recovered)
pipeline.set_state(Gst.State.NULL)
