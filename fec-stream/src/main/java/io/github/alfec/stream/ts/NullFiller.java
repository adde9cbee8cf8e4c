package io.github.alfec.stream.ts;

import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.wire.Packet;
import java.nio.ByteBuffer;

/** Puts a null packet in the place of each lost one, so that length and timing hold. */
final class NullFiller implements PacketSink {
  /** Bounds the output that one datagram can cause by claiming a long outage. */
  private static final int MAX_FILL = 65_536;

  private final PacketSink sink;
  private final Packet filler = new Packet(TsFormat.PACKET);

  NullFiller(PacketSink sink) {
    this.sink = sink;
    NullPattern.write(NullPattern.USUAL, 0, filler.data);
  }

  @Override
  public void accept(long sequence, ByteBuffer packet) {
    sink.accept(sequence, packet);
  }

  @Override
  public void lost(long first, long count) {
    sink.lost(first, count);
    for (int i = 0; i < Math.min(count, MAX_FILL); i++) {
      sink.accept(first + i, filler.view(0, TsFormat.PACKET));
    }
  }
}
