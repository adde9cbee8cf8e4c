package io.github.alfec.cli.relay;

import java.io.IOException;

/** An output in front of another, to which it leaves all but the writing. */
abstract class ForwardingOutput implements Output {
  private final Output next;

  ForwardingOutput(Output next) {
    this.next = next;
  }

  @Override
  public void idle() throws IOException {
    next.idle();
  }

  @Override
  public String counters() {
    return next.counters();
  }

  @Override
  public boolean sentNothing() {
    return next.sentNothing();
  }

  @Override
  public void close() throws IOException {
    next.close();
  }
}
