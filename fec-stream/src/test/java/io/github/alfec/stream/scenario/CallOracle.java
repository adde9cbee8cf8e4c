package io.github.alfec.stream.scenario;

import io.github.alfec.stream.scenario.Scenario.Transit;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The {@link Oracle} for one sender of {@code rlc} or a WebRTC framing. */
record CallOracle(Scenario scenario, List<Transit> wire, BitSet determined) {
  /** The packets in which a receiver is still finding a new start, and the sender's habits. */
  private static final int SETTLING = 40;

  void solve() {
    for (Transit transit : wire) {
      int index = scenario.mediaIndex(transit);
      // A receiver cannot know that a packet will be sent again, and need not wait for it.
      if (index >= 0
          && transit.arrived()
          && scenario.packets.sent.get(index).sentAt == transit.sentAt()) {
        determined.set(index);
      }
    }
    switch (scenario.family()) {
      case "rlc" -> slidingWindow();
      case "red" -> redundantBlocks();
      default -> masks();
    }
  }

  private void slidingWindow() {
    RlcWire rlc = RlcWire.of(scenario.framing.name());
    Set<Long> known = rlc.determined(arrivedAt(0), arrivedAt(2));
    int heard = 0;
    for (Transit source : wire.stream().filter(transit -> transit.port() == 0).toList()) {
      List<Long> symbols = rlc.symbols(source.bytes());
      heard += source.arrived() ? 1 : 0;
      if (known.containsAll(symbols)
          && (heard > SETTLING
              || (source.sender() == 0
                  && scenario.endpoints.repairSharesSocket()
                  && known.contains(symbols.get(0) - 1)
                  && determined.get(Math.max(0, scenario.mediaIndex(source) - 1))))) {
        determined.set(scenario.mediaIndex(source));
      }
    }
  }

  private List<ByteBuffer> arrivedAt(int port) {
    return wire.stream()
        .filter(transit -> transit.arrived() && transit.port() == port)
        .map(Transit::bytes)
        .toList();
  }

  /** Asks for a packet only where both its neighbors came, in order, and the second repeats it. */
  private void redundantBlocks() {
    Map<Long, Transit> byKey = new HashMap<>();
    wire.stream()
        .filter(transit -> scenario.mediaIndex(transit) >= 0)
        .forEach(transit -> byKey.putIfAbsent(WebRtcWire.key(transit.bytes()), transit));
    byKey.forEach(
        (key, lost) -> {
          Transit before = byKey.get(key - 1);
          Transit after = byKey.get(key + 1);
          if (scenario.mediaIndex(lost) > scenario.mediaIndex(wire.get(0)) + SETTLING
              && before != null
              && after != null
              && before.arrived()
              && before.arrivedAt() < after.arrivedAt()
              && after.bytes().get(12) < 0
              && before.bytes().getInt(4) != lost.bytes().getInt(4)) {
            determined.set(scenario.mediaIndex(lost));
          }
        });
  }

  private void masks() {
    WebRtcWire format = WebRtcWire.of(scenario.framing.name());
    Map<Long, Integer> indexes = new HashMap<>();
    wire.stream()
        .filter(transit -> scenario.mediaIndex(transit) >= 0)
        .forEach(
            transit -> indexes.put(WebRtcWire.key(transit.bytes()), scenario.mediaIndex(transit)));
    LinearSystem system = new LinearSystem();
    for (ByteBuffer datagram : arrivedAt(0)) {
      ByteBuffer plain = format.plain(datagram);
      if (format.isParity(plain)) {
        system.add(
            format.members(plain).stream()
                .map(indexes::get)
                .filter(index -> !determined.get(index))
                .collect(Collectors.toMap(Long::valueOf, index -> 1)));
      }
    }
    system.determined().forEach(index -> determined.set(index.intValue()));
  }
}
