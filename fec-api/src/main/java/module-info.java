/** The block API of alfec: codes, encoders and decoders, found by name. */
module io.github.alfec {
  requires static org.jspecify;

  exports io.github.alfec;
  exports io.github.alfec.provider to
      io.github.alfec.core,
      io.github.alfec.prs,
      io.github.alfec.ldgm,
      io.github.alfec.nec,
      io.github.alfec.webrtc,
      io.github.alfec.raptorq,
      io.github.alfec.cop3,
      io.github.alfec.stream;

  uses io.github.alfec.Codec;
  uses io.github.alfec.provider.WarmUp;
}
