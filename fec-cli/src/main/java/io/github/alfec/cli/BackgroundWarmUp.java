package io.github.alfec.cli;

import io.github.alfec.Codes;
import io.github.alfec.core.kernel.Kernel;

/** Warms the kernel up beside a command, whose socket is already open and must not wait. */
final class BackgroundWarmUp implements AutoCloseable {
  private final Thread thread;

  /** Starts, and runs something when it is done or closed. */
  BackgroundWarmUp(Runnable then) {
    // A kernel that was asked for and cannot be had must stop the command, not this thread.
    Kernel.chosen();
    thread =
        new Thread(
            () -> {
              Codes.warmUp();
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
