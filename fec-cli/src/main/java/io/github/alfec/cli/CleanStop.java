package io.github.alfec.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Turns Ctrl-C into a request to stop, and holds the JVM until the job has flushed. */
final class CleanStop implements AutoCloseable {
  private final CountDownLatch done = new CountDownLatch(1);
  private @Nullable Thread hook;
  private volatile int status = 1;

  void onSignal(Runnable stop) {
    hook =
        new Thread(
            () -> {
              stop.run();
              try {
                if (done.await(30, TimeUnit.SECONDS)) {
                  Runtime.getRuntime().halt(status);
                }
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  void succeeded() {
    status = 0;
  }

  @Override
  public void close() {
    try {
      if (hook != null) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    } catch (IllegalStateException alreadyStopping) {
      done.countDown();
    }
  }
}
