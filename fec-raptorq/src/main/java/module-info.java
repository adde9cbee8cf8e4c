/** RaptorQ, as RFC 6330 defines it. */
module io.github.alfec.raptorq {
  requires transitive io.github.alfec;
  requires io.github.alfec.core;
  requires static org.jspecify;

  exports io.github.alfec.raptorq;

  provides io.github.alfec.Codec with
      io.github.alfec.raptorq.codec.RaptorQCodec;
}
