package io.github.alfec.stream;

import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Wire;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * What a receiver saw of the channel. The application carries it back to the sender.
 *
 * @param loss the share of datagrams lost, from 0 to 1
 * @param burst the mean length of a run of losses, at least 1
 */
public record LossReport(double loss, double burst) {
  private static final int SIZE = 10;
  private static final double LOSS_UNITS = 0xffff;
  private static final double BURST_UNITS = 64;

  /**
   * Checks the ranges.
   *
   * @param loss from 0 to 1
   * @param burst at least 1
   */
  public LossReport {
    if (!(loss >= 0 && loss <= 1 && burst >= 1)) {
      throw new IllegalArgumentException(
          "loss=" + loss + " must be from 0 to 1, and burst=" + burst + " at least 1");
    }
  }

  /**
   * Writes the report for the wire.
   *
   * @return ten bytes, with a version and a checksum
   */
  public byte[] toBytes() {
    Packet out = Wire.start(new Packet(SIZE), 0, Wire.REPORT);
    out.putChar(2, (int) Math.round(loss * LOSS_UNITS))
        .putChar(4, (int) Math.min(0xffff, Math.round(burst * BURST_UNITS)));
    out.to = SIZE - Wire.TRAILER;
    new Wire().seal(out, 0);
    return out.data;
  }

  /**
   * Reads a report from the wire.
   *
   * @param datagram what {@link #toBytes} wrote; it is not changed
   * @return the report, or nothing if the bytes are anything else
   */
  public static Optional<LossReport> parse(ByteBuffer datagram) {
    if (datagram.remaining() != SIZE) {
      return Optional.empty();
    }
    Packet in = new Packet(SIZE);
    in.copy(datagram, 0);
    if (new Wire().check(in, 0) != Wire.REPORT || in.getChar(4) < BURST_UNITS) {
      return Optional.empty();
    }
    return Optional.of(new LossReport(in.getChar(2) / LOSS_UNITS, in.getChar(4) / BURST_UNITS));
  }
}
