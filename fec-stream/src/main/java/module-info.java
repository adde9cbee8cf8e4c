/** Packets in, packets out: framings, objects and transport streams. */
module io.github.alfec.stream {
  requires transitive io.github.alfec;
  requires org.slf4j;
  requires static org.jspecify;

  exports io.github.alfec.stream;
  exports io.github.alfec.stream.object;
  exports io.github.alfec.stream.mpegts;
  exports io.github.alfec.stream.wire to
      io.github.alfec.plan,
      io.github.alfec.cop3,
      io.github.alfec.rlc,
      io.github.alfec.webrtc,
      io.github.alfec.netty;
  exports io.github.alfec.stream.limits to
      io.github.alfec.cop3,
      io.github.alfec.rlc,
      io.github.alfec.webrtc,
      io.github.alfec.netty;
  exports io.github.alfec.stream.schedule to
      io.github.alfec.cop3,
      io.github.alfec.rlc,
      io.github.alfec.webrtc,
      io.github.alfec.netty;
  exports io.github.alfec.stream.receive to
      io.github.alfec.cop3,
      io.github.alfec.rlc,
      io.github.alfec.webrtc,
      io.github.alfec.netty;
  exports io.github.alfec.stream.demux to
      io.github.alfec.cop3,
      io.github.alfec.rlc,
      io.github.alfec.webrtc,
      io.github.alfec.netty;
  exports io.github.alfec.stream.send to
      io.github.alfec.cop3,
      io.github.alfec.rlc,
      io.github.alfec.webrtc,
      io.github.alfec.netty;
  exports io.github.alfec.stream.parity to
      io.github.alfec.cop3,
      io.github.alfec.webrtc;

  uses io.github.alfec.stream.Framing;
}
