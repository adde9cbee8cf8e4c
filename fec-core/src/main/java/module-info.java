/** What the codes of alfec share. Only {@code io.github.alfec.core} is for use by others. */
module io.github.alfec.core {
  requires transitive io.github.alfec;
  requires org.slf4j;
  requires static jdk.management;
  requires static org.jspecify;

  exports io.github.alfec.core;
  exports io.github.alfec.core.code to
      io.github.alfec.rlc,
      io.github.alfec.webrtc,
      io.github.alfec.raptorq,
      io.github.alfec.lt,
      io.github.alfec.nec,
      io.github.alfec.ldgm,
      io.github.alfec.prs,
      io.github.alfec.cop3;
  exports io.github.alfec.core.xor to
      io.github.alfec.webrtc,
      io.github.alfec.raptorq,
      io.github.alfec.lt,
      io.github.alfec.nec,
      io.github.alfec.ldgm,
      io.github.alfec.cop3;
  exports io.github.alfec.core.field to
      io.github.alfec.rlc,
      io.github.alfec.prs;
  exports io.github.alfec.core.gf256 to
      io.github.alfec.rlc,
      io.github.alfec.prs;
  exports io.github.alfec.core.random to
      io.github.alfec.plan,
      io.github.alfec.lt,
      io.github.alfec.nec,
      io.github.alfec.ldgm;
  exports io.github.alfec.core.kernel to
      io.github.alfec.rlc,
      io.github.alfec.webrtc,
      io.github.alfec.cop3;

  provides io.github.alfec.provider.WarmUp with
      io.github.alfec.core.kernel.KernelWarmUp;
}
