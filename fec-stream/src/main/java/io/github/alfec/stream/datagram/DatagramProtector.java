package io.github.alfec.stream.datagram;

import io.github.alfec.stream.block.BlockCoding;
import io.github.alfec.stream.block.RepairPlan;
import io.github.alfec.stream.block.RepairPlans;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.send.Outlet;
import io.github.alfec.stream.send.Protector;
import io.github.alfec.stream.send.Sealer;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.StreamHeader;
import io.github.alfec.stream.wire.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Gathers packets into blocks, and sorts each block by priority for its code. */
final class DatagramProtector implements Protector {
  private final Outlet outlet;
  private final BlockCoding coding;
  private final int streamId = ThreadLocalRandom.current().nextInt();
  private final Wire wire = new Wire();
  private final Sealer sealer = this::seal;
  private final int[] counts = new int[DatagramFormat.PRIORITIES];
  private final int[] firsts = new int[DatagramFormat.PRIORITIES];
  private final List<Packet> block = new ArrayList<>();
  private Packet[] sources = new Packet[0];
  private RepairPlans plans;
  private long base;
  private long openSince = Timers.NEVER;
  private char number;

  DatagramProtector(Outlet outlet, BlockCoding coding) {
    this.outlet = outlet;
    this.coding = coding;
    plans = coding.plans();
  }

  @Override
  public void take(Packet packet, int priority) {
    if (block.isEmpty()) {
      plans = coding.plans();
      openSince = outlet.now();
    }
    DatagramFormat.composeSource(
        packet, streamId, base, block.size(), priority, counts[priority]++);
    block.add(packet);
    if (plans.code().isSystematic()) {
      outlet.sendSource(seal(packet));
    }
    if (block.size() == plans.code().sourceCount()) {
      close(Timers.NEVER);
    }
  }

  @Override
  public long openSince() {
    return openSince;
  }

  @Override
  public void close(long takenBy) {
    int count = block.size();
    sortByPriority();
    RepairPlan plan = coding.close(plans, count);
    int size = plan.symbols() == 0 ? 0 : coding.encoder.load(plan.code(), sources, count);
    for (int i = 0; i < plan.symbols(); i++) {
      int id = plan.first() + i;
      Packet out =
          outlet.packets.take(
              DatagramFormat.MAX_CODED_HEADER
                  + plan.specField().length
                  + coding.encoder.width()
                  + Wire.TRAILER);
      coding.encoder.encodeTrimmed(
          id, DatagramFormat.composeCoded(out, streamId, base, id, size, counts, plan.specField()));
      out.to = out.buffer.position();
      outlet.sendSpread(0, out, sealer, i, plan.symbols(), !plan.code().isSystematic());
    }
    for (int i = count - 1; i >= 0; i--) {
      outlet.packets.give(sources[i]);
    }
    block.clear();
    Arrays.fill(counts, 0);
    base += count;
    openSince = Timers.NEVER;
  }

  private ByteBuffer seal(Packet datagram) {
    return StreamHeader.seal(datagram, number++, wire);
  }

  private void sortByPriority() {
    if (sources.length < block.size()) {
      sources = new Packet[plans.code().sourceCount()];
    }
    if (counts[0] == block.size()) {
      block.toArray(sources);
      return;
    }
    for (int level = 1; level < firsts.length; level++) {
      firsts[level] = firsts[level - 1] + counts[level - 1];
    }
    for (int i = 0; i < block.size(); i++) {
      Packet packet = block.get(i);
      sources[firsts[DatagramFormat.priority(packet)] + DatagramFormat.place(packet)] = packet;
    }
  }
}
