/** The packet FEC of WebRTC: FlexFEC, ULPFEC and RED. */
module io.github.alfec.webrtc {
  requires transitive io.github.alfec.stream;
  requires io.github.alfec.core;
  requires static org.jspecify;

  exports io.github.alfec.webrtc;

  provides io.github.alfec.Codec with
      io.github.alfec.webrtc.framing.MasksCodec;
  provides io.github.alfec.stream.Framing with
      io.github.alfec.webrtc.framing.WebRtcFraming.FlexFec03,
      io.github.alfec.webrtc.framing.WebRtcFraming.FlexFec,
      io.github.alfec.webrtc.framing.WebRtcFraming.UlpFec,
      io.github.alfec.webrtc.framing.WebRtcFraming.Red;
}
