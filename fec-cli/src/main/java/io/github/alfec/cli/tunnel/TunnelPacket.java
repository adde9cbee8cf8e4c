package io.github.alfec.cli.tunnel;

import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.Sender;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import org.jspecify.annotations.Nullable;

/**
 * What the ends of a tunnel send each other in the {@code datagram} framing.
 *
 * @param client whose datagram it is
 * @param payload that datagram, or null if there is only a report
 * @param report the loss that the sender sees, if one is due
 */
record TunnelPacket(int client, @Nullable ByteBuf payload, @Nullable LossReport report) {
  private static final int VERSION = 0xd1;
  private static final int HAS_PAYLOAD = 1;
  private static final int HAS_REPORT = 2;
  private static final int HEADER = 6;
  private static final int REPORT = 10;

  /** The longest datagram that a tunnel carries. */
  static final int MAX_PAYLOAD = Sender.MAX_PACKET_SIZE - HEADER;

  /** Returns null for anything else. The payload is a view of the bytes given. */
  static @Nullable TunnelPacket parse(ByteBuf in) {
    int at = in.readerIndex();
    if (in.readableBytes() < HEADER || in.getUnsignedByte(at) != VERSION) {
      return null;
    }
    int flags = in.getUnsignedByte(at + 1);
    int start = HEADER + ((flags & HAS_REPORT) == 0 ? 0 : REPORT);
    if (flags == 0 || flags > (HAS_PAYLOAD | HAS_REPORT) || in.readableBytes() < start) {
      return null;
    }
    LossReport report = null;
    if ((flags & HAS_REPORT) != 0) {
      report = LossReport.parse(in.nioBuffer(at + HEADER, REPORT)).orElse(null);
      if (report == null) {
        return null;
      }
    }
    return new TunnelPacket(
        in.getInt(at + 2),
        (flags & HAS_PAYLOAD) == 0 ? null : in.slice(at + start, in.readableBytes() - start),
        report);
  }

  ByteBuf compose(ByteBufAllocator allocator) {
    int length = payload == null ? 0 : payload.readableBytes();
    ByteBuf out =
        allocator
            .buffer(HEADER + REPORT + length)
            .writeByte(VERSION)
            .writeByte((payload == null ? 0 : HAS_PAYLOAD) | (report == null ? 0 : HAS_REPORT))
            .writeInt(client);
    if (report != null) {
      out.writeBytes(report.toBytes());
    }
    return payload == null ? out : out.writeBytes(payload, payload.readerIndex(), length);
  }
}
