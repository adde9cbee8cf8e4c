package io.github.alfec.stream.scenario;

import static org.junit.jupiter.api.Assertions.assertNull;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoding;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Says which packets the datagrams that arrived determine, with no limit on time or memory. It
 * reads the wire by the documented formats, and shares no code with a receiver.
 */
public final class Oracle {
  private final Scenario scenario;
  private final BitSet determined = new BitSet();
  private final Map<String, Code> codes = new HashMap<>();

  /** The datagrams of one block: its packets' indexes by source, and the ids that arrived. */
  private static final class Block {
    final List<Integer> packets = new ArrayList<>();
    final List<Integer> ids = new ArrayList<>();
    String spec;
  }

  private Oracle(Scenario scenario) {
    this.scenario = scenario;
  }

  /** Returns the indexes of the packets that can be had. */
  public static BitSet of(Scenario scenario) {
    Oracle oracle = new Oracle(scenario);
    scenario.wire.stream()
        .collect(Collectors.groupingBy(Scenario.Transit::sender))
        .forEach(oracle::sender);
    return oracle.determined;
  }

  private void sender(int sender, List<Scenario.Transit> wire) {
    if (scenario.isWebRtc() || scenario.family().equals("rlc")) {
      new CallOracle(scenario, wire, determined).solve();
      return;
    }
    List<Integer> own =
        IntStream.range(0, scenario.packets.sent.size())
            .filter(i -> scenario.packets.sent.get(i).sender == sender)
            .boxed()
            .toList();
    if (!scenario.carriesRtp()) {
      sequenced(own, wire);
      return;
    }
    Map<List<Integer>, Integer> byNumber = new HashMap<>();
    for (int index : own) {
      Packets.Sent packet = scenario.packets.sent.get(index);
      byNumber.put(List.of(packet.ssrc, packet.number & 0xffff), index);
    }
    wire.stream()
        .filter(media -> media.arrived() && media.port() == 0 && media.bytes().getChar(0) != 0x80c8)
        .filter(media -> !isResend(media))
        .forEach(media -> determined.set(Packets.indexAt(media.bytes(), 0)));
    List<ByteBuffer> repair =
        wire.stream()
            .filter(each -> each.arrived() && each.port() > 0)
            .map(Scenario.Transit::bytes)
            .toList();
    if (scenario.framing.name().equals("rtp")) {
      rtp(byNumber, repair);
    } else {
      parity(byNumber, repair);
    }
  }

  /** The {@code datagram} and {@code ts} framings, where all packets have one priority and rank. */
  private void sequenced(List<Integer> own, List<Scenario.Transit> wire) {
    Map<Integer, Block> blocks = new HashMap<>();
    for (Scenario.Transit transit : wire.stream().filter(Scenario.Transit::arrived).toList()) {
      ByteBuffer in = transit.bytes();
      int base = in.getInt(8);
      if (in.get(1) == 0) {
        determined.set(own.get(base + in.getChar(15)));
        continue;
      }
      boolean bundled = in.get(1) == 3;
      int count = in.getChar(bundled ? 14 : 17);
      int specAt = bundled ? 22 + 4 * ((count + 254) / 255) : 19;
      Block block = block(blocks, base, in, specAt, own.subList(base, base + count));
      Code code = code(block.spec);
      int symbols = bundled ? (in.limit() - specAt - 6 - block.spec.length()) / 188 : 1;
      for (int i = 0; i < symbols; i++) {
        int place = in.getChar(12) + (bundled ? i * in.getChar(16) : 0);
        boolean pastPadding = bundled && code.isSystematic() && place >= count;
        block.ids.add(pastPadding ? place + code.sourceCount() - count : place);
      }
    }
    blocks.values().forEach(this::solve);
  }

  private void rtp(Map<List<Integer>, Integer> byNumber, List<ByteBuffer> repair) {
    Map<List<Integer>, Block> blocks = new HashMap<>();
    for (ByteBuffer in : repair) {
      int span = in.getChar(22);
      boolean masked = in.getChar(24) < span;
      List<Integer> members =
          IntStream.range(0, span)
              .filter(i -> !masked || (in.get(30 + i / 8) & (0x80 >> (i % 8))) != 0)
              .mapToObj(i -> byNumber.get(List.of(in.getInt(16), (in.getChar(20) + i) & 0xffff)))
              .toList();
      block(blocks, members, in, 30 + (masked ? (span + 7) / 8 : 0), members)
          .ids
          .add((int) in.getChar(14));
    }
    blocks.values().forEach(this::solve);
  }

  private static <K> Block block(
      Map<K, Block> blocks, K key, ByteBuffer in, int specAt, List<Integer> packets) {
    return blocks.computeIfAbsent(
        key,
        unused -> {
          Block block = new Block();
          block.packets.addAll(packets);
          block.spec =
              StandardCharsets.US_ASCII.decode(in.slice(specAt + 2, in.getChar(specAt))).toString();
          return block;
        });
  }

  private void solve(Block block) {
    Code code = code(block.spec);
    for (int source = 0; code.isSystematic() && source < code.sourceCount(); source++) {
      if (source >= block.packets.size() || determined.get(block.packets.get(source))) {
        block.ids.add(source);
      }
    }
    code.recoverable(block.ids.stream().mapToInt(id -> id).toArray(), Decoding.GAUSSIAN).stream()
        .filter(source -> source < block.packets.size())
        .forEach(source -> determined.set(block.packets.get(source)));
  }

  /** Eliminates over GF(2). The streams of one sender have numbers that are far apart. */
  private void parity(Map<List<Integer>, Integer> byNumber, List<ByteBuffer> repair) {
    Map<Integer, Integer> indexes = new HashMap<>();
    byNumber.forEach((key, index) -> assertNull(indexes.put(key.get(1), index)));
    Map<Integer, BitSet> basis = new HashMap<>();
    UnaryOperator<BitSet> reduce =
        row -> {
          while (basis.containsKey(row.nextSetBit(0))) {
            row.xor(basis.get(row.nextSetBit(0)));
          }
          return row;
        };
    for (ByteBuffer in : repair) {
      BitSet row = new BitSet();
      for (int j = 0; j < (in.get(26) & 0xff); j++) {
        row.set(indexes.get((in.getChar(12) + j * (in.get(25) & 0xff)) & 0xffff));
      }
      row.andNot(determined);
      if (!reduce.apply(row).isEmpty()) {
        basis.put(row.nextSetBit(0), row);
      }
    }
    for (int index : basis.keySet()) {
      BitSet unit = new BitSet();
      unit.set(index);
      determined.set(index, reduce.apply(unit).isEmpty());
    }
  }

  /** A receiver cannot know that a packet will be sent again, and need not wait for it. */
  private boolean isResend(Scenario.Transit media) {
    return scenario.packets.sent.get(Packets.indexAt(media.bytes(), 0)).sentAt < media.sentAt();
  }

  private Code code(String spec) {
    return codes.computeIfAbsent(spec, Codes::of);
  }
}
