/** Channels, the simulator and the planners, with every code to choose from. */
module io.github.alfec.plan {
  requires transitive io.github.alfec.stream;
  requires io.github.alfec.cop3;
  requires io.github.alfec.core;
  requires io.github.alfec.ldgm;
  requires io.github.alfec.lt;
  requires io.github.alfec.nec;
  requires io.github.alfec.prs;
  requires io.github.alfec.raptorq;
  requires io.github.alfec.rlc;
  requires io.github.alfec.webrtc;
  requires static org.jspecify;

  exports io.github.alfec.plan;
}
