/** The sliding-window codes and framing of RFC 8681. */
module io.github.alfec.rlc {
  requires transitive io.github.alfec.stream;
  requires io.github.alfec.core;
  requires static org.jspecify;

  provides io.github.alfec.Codec with
      io.github.alfec.rlc.RlcCodec;
  provides io.github.alfec.stream.Framing with
      io.github.alfec.rlc.RlcFraming;
}
