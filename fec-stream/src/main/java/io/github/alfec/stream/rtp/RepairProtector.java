package io.github.alfec.stream.rtp;

import io.github.alfec.stream.block.BlockCoding;
import io.github.alfec.stream.block.RepairPlan;
import io.github.alfec.stream.block.RepairPlans;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.send.Outlet;
import io.github.alfec.stream.send.RtpSequencer;
import io.github.alfec.stream.send.Sealer;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/** Gathers one SSRC's packets into blocks. A mask says which numbers the application skipped. */
final class RepairProtector implements RtpSequencer.InOrder {
  /** The most numbers that a block may skip, which bounds its mask. */
  private static final int MAX_SKIPPED = 512;

  private final Outlet outlet;
  private final BlockCoding coding;
  private final RepairFormat format;
  private final Sealer sealer = this::seal;

  /** Describes the open block. */
  private final Header header = new Header();

  private Packet[] sources = new Packet[0];
  private RepairPlans plans;
  private char number = (char) ThreadLocalRandom.current().nextInt();
  private int timestamp;
  private long base;

  /** The sequence after the last block, if there was one since the last restart. */
  private long end = Long.MAX_VALUE;

  private long openSince = Timers.NEVER;

  RepairProtector(Outlet outlet, BlockCoding coding, RepairFormat format, int ssrc, int ownSsrc) {
    this.outlet = outlet;
    this.coding = coding;
    this.format = format;
    header.streamId = ssrc;
    header.repairFlow = ownSsrc;
    plans = coding.plans();
  }

  @Override
  public void add(long sequence, Packet packet, long takenAt) {
    if (header.count > 0 && sequence - base > header.count + MAX_SKIPPED) {
      close(false);
    }
    if (header.count == 0) {
      plans = coding.plans();
      base = sequence;
      header.skipped = end < sequence && sequence - end < Window.SIZE ? (int) (sequence - end) : 0;
    }
    if (header.count == sources.length) {
      sources = Arrays.copyOf(sources, 2 * sources.length + 4);
    }
    timestamp = Rtp.timestamp(packet);
    format.writeSymbolHeader(packet);
    sources[header.count++] = packet;
    header.span = (int) (sequence - base) + 1;
    openSince = Math.min(openSince, takenAt);
    if (header.count == plans.code().sourceCount()) {
      close(false);
    }
  }

  @Override
  public void restart() {
    close(false);
    end = Long.MAX_VALUE;
    // A receiver tells the two runs' repair apart by this.
    header.repairFlow++;
  }

  @Override
  public long openSince() {
    return openSince;
  }

  @Override
  public void close(boolean asked) {
    int count = header.count;
    if (count == 0) {
      return;
    }
    header.base = (char) base;
    int[] members = header.membersToFill();
    for (int i = 0; i < count; i++) {
      members[i] = (char) (Rtp.number(sources[i]) - base);
      sources[i].from -= RepairFormat.SYMBOL_HEADER;
    }
    RepairPlan plan = coding.close(plans, count);
    if (plan.symbols() > 0) {
      header.block.symbolSize = coding.encoder.load(plan.code(), sources, count);
      sendRepair(plan);
    }
    for (int i = count - 1; i >= 0; i--) {
      outlet.packets.give(sources[i]);
    }
    end = base + header.span;
    header.count = 0;
    openSince = Timers.NEVER;
  }

  private void sendRepair(RepairPlan plan) {
    int room = RepairFormat.overhead(header) + plan.specField().length + coding.encoder.width();
    for (int i = 0; i < plan.symbols(); i++) {
      header.block.symbol = plan.first() + i;
      Packet out = outlet.packets.take(room);
      coding.encoder.encodeTrimmed(
          header.block.symbol, RepairFormat.compose(out, header, timestamp, plan.specField()));
      out.to = out.buffer.position();
      outlet.sendSpread(RtpFraming.REPAIR_PORT, out, sealer, i, plan.symbols(), false);
    }
  }

  private ByteBuffer seal(Packet datagram) {
    return format.seal(datagram, number++);
  }
}
