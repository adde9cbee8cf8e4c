package io.github.alfec.stream.ts;

import static io.github.alfec.stream.ts.TsFormat.MAX_SPAN;
import static io.github.alfec.stream.ts.TsFormat.PACKET;
import static io.github.alfec.stream.ts.TsFormat.PAGE;
import static io.github.alfec.stream.ts.TsFormat.RANKS;

import io.github.alfec.stream.block.BlockCoding;
import io.github.alfec.stream.block.RepairPlan;
import io.github.alfec.stream.block.RepairPlans;
import io.github.alfec.stream.mpegts.TsClassifier;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.send.Outlet;
import io.github.alfec.stream.send.Protector;
import io.github.alfec.stream.send.Sealer;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.StreamHeader;
import io.github.alfec.stream.wire.Wire;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Leaves out null packets, orders the rest by rank, and deals a block's symbols out to datagrams.
 */
final class TsProtector implements Protector {
  /** The UDP payload that fits a 1500-byte MTU, over IPv6 too. */
  private static final int MAX_DATAGRAM = 1452;

  /** A block of nothing but null packets has no repair symbols, so its header is repeated. */
  private static final int EMPTY_REPEATS = 3;

  private final Outlet outlet;
  private final BlockCoding coding;
  private final Wire wire = new Wire();
  private final Sealer sealer = this::seal;
  private final Header header = new Header();
  private final TsClassifier classifier = new TsClassifier(this::ranked);
  private final byte[] rankAt = new byte[MAX_SPAN];
  private final int[] counts = new int[RANKS * TsFormat.pages(MAX_SPAN)];
  private final int[] next = new int[counts.length];
  private final byte[] expectedNull = new byte[PACKET];

  /** The packets that are sent, as they came with their offsets, and then sorted. */
  private Packet[] taken = new Packet[0];

  private int[] offsets = new int[0];
  private Packet[] sources = new Packet[0];
  private RepairPlans plans;
  private long base;
  private int span;
  private int count;
  private int nullPattern = NullPattern.USUAL;
  private boolean isNull;
  private long openSince = Timers.NEVER;
  private char number;

  TsProtector(Outlet outlet, BlockCoding coding) {
    this.outlet = outlet;
    this.coding = coding;
    plans = coding.plans();
    header.streamId = ThreadLocalRandom.current().nextInt();
  }

  @Override
  public void take(Packet packet, int priority) {
    if (span == 0) {
      startBlock();
    }
    // A frame whose type is still unknown when the block closes ranks first: long headers mean I.
    rankAt[span] = 0;
    isNull = false;
    classifier.add(packet.view());
    if (isNull && followsPattern(packet.data)) {
      outlet.packets.give(packet);
    } else {
      TsFormat.pack(packet, span);
      taken[count] = packet;
      offsets[count++] = span;
    }
    if (++span == MAX_SPAN || count == plans.code().sourceCount()) {
      close(Timers.NEVER);
    }
  }

  @Override
  public long openSince() {
    return openSince;
  }

  @Override
  public void close(long takenBy) {
    sortByRank();
    RepairPlan plan = count == 0 ? plans.of(0) : coding.close(plans, count);
    int room = MAX_DATAGRAM - TsFormat.overhead(span) - plan.specField().length;
    int each = Math.max(1, room / PACKET);
    int plain = plan.code().isSystematic() ? count : 0;
    int symbols = count == 0 ? 0 : plain + plan.symbols();
    int datagrams = count == 0 ? EMPTY_REPEATS : (symbols + each - 1) / each;
    if (count > 0) {
      coding.encoder.load(plan.code(), sources, count);
    }
    header.base = (int) base;
    header.span = span;
    header.block.step = datagrams;
    for (int index = 0; index < datagrams; index++) {
      header.block.symbol = index;
      Packet out = outlet.packets.take(MAX_DATAGRAM - room + each * PACKET);
      ByteBuffer bytes = TsFormat.compose(out, header, nullPattern, counts, plan.specField());
      for (int place = index; place < symbols; place += datagrams) {
        coding.encoder.encode(place < plain ? place : plan.first() + place - plain, bytes);
      }
      out.to = bytes.position();
      outlet.sendSpread(0, out, sealer, index, datagrams, true);
    }
    for (int i = count - 1; i >= 0; i--) {
      outlet.packets.give(taken[i]);
    }
    base += span;
    span = 0;
    count = 0;
    openSince = Timers.NEVER;
  }

  private void startBlock() {
    plans = coding.plans();
    openSince = outlet.now();
    int k = plans.code().sourceCount();
    if (taken.length < k) {
      taken = new Packet[k];
      offsets = new int[k];
      sources = new Packet[k];
    }
  }

  private void ranked(long index, TsClassifier.Kind kind, int rank) {
    isNull |= kind == TsClassifier.Kind.NULL;
    if (index >= base) {
      boolean forItsClock = kind == TsClassifier.Kind.P_FRAME || kind == TsClassifier.Kind.B_FRAME;
      rankAt[(int) (index - base)] = (byte) (rank > 0 || forItsClock ? rank + 1 : 0);
    }
  }

  /** Tells whether the receiver can make this null packet by itself. If not, it is sent. */
  private boolean followsPattern(byte[] packet) {
    int index = span - count;
    int pattern =
        index == 0
            ? NullPattern.startingWith(packet)
            : index == 1 ? NullPattern.withSecond(nullPattern, packet) : nullPattern;
    NullPattern.write(pattern, index, expectedNull);
    if (!Arrays.equals(expectedNull, 0, PACKET, packet, 0, PACKET)) {
      return false;
    }
    nullPattern = pattern;
    return true;
  }

  /** Sorts by rank and then by position. */
  private void sortByRank() {
    int pages = TsFormat.pages(span);
    Arrays.fill(counts, 0, RANKS * pages, 0);
    for (int i = 0; i < count; i++) {
      counts[cell(i, pages)]++;
    }
    for (int cell = 0, sum = 0; cell < RANKS * pages; sum += counts[cell++]) {
      next[cell] = sum;
    }
    for (int i = 0; i < count; i++) {
      sources[next[cell(i, pages)]++] = taken[i];
    }
  }

  private int cell(int i, int pages) {
    return rankAt[offsets[i]] * pages + offsets[i] / PAGE;
  }

  private ByteBuffer seal(Packet datagram) {
    return StreamHeader.seal(datagram, number++, wire);
  }
}
