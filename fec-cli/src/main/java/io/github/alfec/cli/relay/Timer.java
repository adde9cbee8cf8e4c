package io.github.alfec.cli.relay;

import java.util.concurrent.locks.LockSupport;

/** Real time. */
interface Timer {
  /** The machine's. */
  Timer SYSTEM =
      new Timer() {
        private final long epoch = System.currentTimeMillis() * 1_000_000 - System.nanoTime();

        @Override
        public long now() {
          return epoch + System.nanoTime();
        }

        @Override
        public void sleep(long nanos) {
          LockSupport.parkNanos(nanos);
        }
      };

  /** Returns nanoseconds since 1970, from a clock that never goes back. */
  long now();

  /** Waits for about so long, or less. */
  void sleep(long nanos);
}
