package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.send.Outlet;
import io.github.alfec.stream.send.Protector;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * Sends each packet of one SSRC with the payloads of those just before it. They are always the very
 * ones before, with no gap, since receivers count back from the packet's own number.
 */
final class RedProtector implements Protector {
  /** Redundancy never makes a packet longer than this, which fits any path that WebRTC takes. */
  private static final int MAX_PACKET = 1200;

  private final Outlet outlet;
  private final int type;
  private final IntSupplier blocks;

  /** Oldest first, with consecutive numbers. */
  private final List<Packet> recent = new ArrayList<>();

  RedProtector(Outlet outlet, int type, IntSupplier blocks) {
    this.outlet = outlet;
    this.type = type;
    this.blocks = blocks;
  }

  @Override
  public void take(Packet packet, int priority) {
    int step =
        recent.isEmpty()
            ? 1
            : (short) (Rtp.number(packet) - Rtp.number(recent.get(recent.size() - 1)));
    int usable = step == 1 ? usable(packet) : 0;
    while (recent.size() > usable) {
      outlet.packets.give(recent.remove(0));
    }
    Packet red = RedFormat.wrap(packet, type, recent, outlet.packets);
    outlet.sendSource(red.view());
    outlet.packets.give(red);
    recent.add(packet);
  }

  @Override
  public long openSince() {
    return Timers.NEVER;
  }

  @Override
  public void close(long takenBy) {}

  /** Returns how many of the latest packets fit the fields of a block, and the packet. */
  private int usable(Packet packet) {
    int count = 0;
    int size = packet.length() + 1;
    for (int newer = 0; count < Math.min(blocks.getAsInt(), recent.size()); count++) {
      Packet old = recent.get(recent.size() - 1 - count);
      int offset = Rtp.timestamp(packet) - Rtp.timestamp(old);
      int length = RedFormat.payloadLength(old);
      size += RedFormat.BLOCK_HEADER + length;
      if (offset <= newer
          || offset > RedFormat.MAX_OFFSET
          || length > RedFormat.MAX_BLOCK
          || size > MAX_PACKET) {
        break;
      }
      newer = offset;
    }
    return count;
  }
}
