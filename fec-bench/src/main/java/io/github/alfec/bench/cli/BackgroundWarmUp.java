package io.github.alfec.bench.cli;

import io.github.alfec.Codes;

/** Warms the kernel up beside a command, whose socket is already open and must not wait. */
final class BackgroundWarmUp implements AutoCloseable {
  private final Thread thread;

  /** Starts, and runs something when it is done or closed. */
  BackgroundWarmUp(Runnable then) {
    thread =
        new Thread(
            () -> {
              try {
                Codes.warmUp();
              } catch (IllegalStateException noKernel) {
                // The command says so, when it makes its first encoder or decoder.
              }
              then.run();
            },
            "warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
