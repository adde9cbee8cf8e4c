package io.github.alfec.stream.receive;

import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.schedule.CallGuard;
import java.nio.ByteBuffer;

/** Hands what the application's sink throws to a guard, so that the receiver's work goes on. */
record GuardedSink(PacketSink sink, CallGuard guard) implements PacketSink {
  @Override
  public void accept(long sequence, ByteBuffer packet) {
    try {
      sink.accept(sequence, packet);
    } catch (Throwable thrown) {
      guard.failed(thrown);
    }
  }

  @Override
  public void lost(long first, long count) {
    try {
      sink.lost(first, count);
    } catch (Throwable thrown) {
      guard.failed(thrown);
    }
  }

  @Override
  public void passThrough(ByteBuffer datagram) {
    try {
      sink.passThrough(datagram);
    } catch (Throwable thrown) {
      guard.failed(thrown);
    }
  }
}
