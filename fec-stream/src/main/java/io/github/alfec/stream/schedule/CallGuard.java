package io.github.alfec.stream.schedule;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a sink from harming the call that runs it. A call that the sink makes waits until the
 * running one is done, and what the sink throws is held until then too.
 */
public final class CallGuard {
  private static final int MAX_SUPPRESSED = 8;

  private final Queue<Runnable> deferred = new ArrayDeque<>();
  private boolean busy;

  /** Whether the running call has had a call deferred, or a failure. */
  private boolean eventful;

  private @Nullable Throwable failure;

  /** Starts a call, or tells that one is running, in which case the new one must be deferred. */
  public boolean enter() {
    boolean free = !busy;
    busy = true;
    return free;
  }

  /** Runs a call after the running one. */
  public void defer(Runnable call) {
    deferred.add(call);
    eventful = true;
  }

  /** Runs a call now if it can, and otherwise after the running one. */
  public void run(Runnable call) {
    defer(call);
    if (enter()) {
      exit();
    }
  }

  /** Notes what a sink threw. */
  public void failed(Throwable thrown) {
    eventful = true;
    if (failure == null) {
      failure = thrown;
    } else if (!failure.equals(thrown) && failure.getSuppressed().length < MAX_SUPPRESSED) {
      failure.addSuppressed(thrown);
    }
  }

  /** Ends a call: runs the deferred ones, and then throws what a sink threw first. */
  public void exit() {
    if (eventful) {
      finish();
    }
    busy = false;
  }

  private void finish() {
    Throwable thrown;
    try {
      for (Runnable call = deferred.poll(); call != null; call = deferred.poll()) {
        call.run();
      }
    } finally {
      busy = false;
      eventful = false;
      thrown = failure;
      failure = null;
    }
    if (thrown != null) {
      CallGuard.<RuntimeException>rethrow(thrown);
    }
  }

  /** A sink in another JVM language may throw a checked exception, which must come out as it is. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
