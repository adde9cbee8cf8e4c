package io.github.alfec.stream.object;

import java.io.Closeable;
import java.io.IOException;

/** Where an object goes, and where its symbols wait. */
interface Destination extends Closeable {
  /**
   * Opens the output for an object.
   *
   * @param descriptor the bytes that all its datagrams share
   */
  Storage begin(byte[] descriptor) throws IOException;

  /** Returns the storage for a {@link SymbolLog}, which may take so much memory. */
  Storage log(long memory) throws IOException;

  /** Tells whether the log outlives the receiver. */
  default boolean keepsLog() {
    return false;
  }

  /** Hands over the verified object. If that fails, it may be called again. */
  void commit() throws IOException;

  /** Gives up an object that turned out wrong. */
  default void discard() throws IOException {}

  /** Returns one for an output of the caller's, which is not closed. */
  static Destination of(Storage output, boolean mayUseDisk) {
    return new Destination() {
      private Storage log = Scratch.inMemory();

      @Override
      public Storage begin(byte[] descriptor) {
        return output;
      }

      @Override
      public Storage log(long memory) {
        log = mayUseDisk ? new Scratch(memory, Scratch.defaultFolder()) : log;
        return log;
      }

      @Override
      public void commit() throws IOException {
        close();
      }

      @Override
      public void close() throws IOException {
        log.close();
      }
    };
  }
}
