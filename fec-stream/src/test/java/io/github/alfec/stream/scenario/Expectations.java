package io.github.alfec.stream.scenario;

import static io.github.alfec.stream.scenario.Scenario.MILLISECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.stream.Receiver.Counter;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a user feels, checked on a scenario that has run. */
record Expectations(Scenario scenario, Traffic traffic, Weather weather, boolean inOrder) {
  void check() {
    Packets packets = scenario.packets;
    assertEquals(0, packets.wrong, "wrong packets");
    assertEquals(0, packets.twice, "packets delivered twice");
    assertEquals(0, inOrder ? packets.outOfOrder : 0, "packets out of order");
    assertEquals(0, scenario.count(Counter.REFUSED), "refused");
    checkRepair();
    checkCounters();
    checkControlTraffic();
    checkDelay();
    checkOverhead();
    checkReport();
  }

  /** All that was sent while the receiver listened, and can be had, is delivered. */
  private void checkRepair() {
    BitSet possible = Oracle.of(scenario);
    long joinedAt = weather == Weather.LATE_JOIN ? Weather.joinTime(traffic.duration) : 0;
    List<Integer> undelivered =
        possible.stream()
            .filter(i -> !isDelivered(i) && scenario.packets.sent.get(i).sentAt >= joinedAt)
            .boxed()
            .toList();
    assertEquals(List.of(), undelivered, "repairable, and not delivered");
  }

  /** Every gap between delivered packets is counted, and nothing but gaps. */
  private void checkCounters() {
    long missing = scenario.packets.missing();
    assertEquals(
        scenario.packets.sent.size() - missing,
        scenario.count(Counter.RECEIVED) + scenario.count(Counter.RECOVERED));
    long inside = 0;
    for (List<Integer> stream : streams()) {
      List<Integer> delivered = stream.stream().filter(this::isDelivered).toList();
      long heardFrom = firstHeard(stream);
      inside +=
          stream.stream()
              .filter(
                  i ->
                      !delivered.isEmpty()
                          && i > Math.max(heardFrom, delivered.get(0))
                          && i < delivered.get(delivered.size() - 1))
              .filter(i -> !isDelivered(i))
              .count();
    }
    long lost = scenario.count(Counter.LOST);
    if (weather == Weather.LATE_JOIN) {
      assertEquals(0, lost, "lost on a link that loses nothing");
    } else {
      // Nothing tells a lost ULPFEC packet's number from a media packet's.
      long most =
          missing
              + (scenario.family().equals("ulpfec")
                  ? scenario.wire.stream()
                      .filter(transit -> !transit.arrived() && scenario.mediaIndex(transit) < 0)
                      .count()
                  : 0);
      assertTrue(lost >= inside && lost <= most, lost + " lost, of " + inside + " to " + most);
    }
  }

  /** Returns the last packet that the receiver cannot tell from one sent before it listened. */
  private long firstHeard(List<Integer> stream) {
    List<Packets.Sent> sent = scenario.packets.sent;
    Set<Integer> members = Set.copyOf(stream);
    Stream<Scenario.Transit> heard =
        scenario.wire.stream()
            .filter(transit -> transit.sender() == sent.get(stream.get(0)).sender)
            .filter(transit -> transit.arrived() && transit.port() == 0 && !isControl(transit))
            .sorted(Comparator.comparingLong(Scenario.Transit::arrivedAt));
    if (scenario.carriesRtp() || scenario.family().equals("rlc")) {
      return heard.map(scenario::mediaIndex).filter(members::contains).findFirst().orElse(-1);
    }
    // Our own datagrams say whether they are of the first block.
    Scenario.Transit first = heard.findFirst().orElse(null);
    return first == null || first.bytes().getInt(8) == 0
        ? -1
        : stream.stream()
            .filter(i -> sent.get(i).sentAt <= first.sentAt())
            .max(Integer::compare)
            .orElseThrow();
  }

  private void checkControlTraffic() {
    assertEquals(
        scenario.wire.stream()
            .filter(transit -> transit.arrived() && isControl(transit))
            .map(Scenario.Transit::bytes)
            .collect(Collectors.toSet()),
        Set.copyOf(scenario.packets.controlDelivered));
  }

  /**
   * No packet waits for more than a few blocks and the network's reordering. Only at a stream's end
   * may one wait for the sender's maximum delay, and then for the silence to show.
   */
  private void checkDelay() {
    // A matrix is never cut short, and its columns follow in the next one.
    long blocks =
        scenario.framing.name().startsWith("cop3")
            ? 5 * 20 * traffic.interval
            : 3 * traffic.blockTime;
    long resends =
        traffic == Traffic.REORDERED_INPUT && scenario.carriesRtp() ? 200 * traffic.interval : 0;
    long bound = blocks + 3 * Math.max(weather.skew, resends) + 250 * MILLISECOND;
    long outage = weather == Weather.OUTAGE ? traffic.duration / 10 : 0;
    for (Packets.Sent packet : scenario.packets.sent) {
      long allowed =
          packet.sentAt + bound < traffic.duration
              ? bound + outage
              : bound + 3000 * MILLISECOND + 16 * traffic.blockTime;
      long delay = packet.deliveredAt - packet.sentAt;
      assertTrue(
          delay <= allowed,
          () ->
              "the packet of "
                  + packet.sentAt / MILLISECOND
                  + " ms took "
                  + delay / MILLISECOND
                  + " ms");
    }
    if (!inOrder
        && weather == Weather.PERFECT
        && scenario.count(Counter.RECOVERED) == 0
        && !isTs()) {
      assertTrue(scenario.packets.delay(0.99) == 0, "packets wait on a perfect link");
    }
  }

  /** The suite's codes have half as much repair as sources, or less. */
  private void checkOverhead() {
    boolean blocksAreFull = traffic != Traffic.TELEMETRY;
    boolean cutShort = traffic == Traffic.VOICE || traffic == Traffic.VIDEO_FRAMES;
    boolean systematic = scenario.wire.stream().anyMatch(transit -> transit.bytes().get(1) != 1);
    if (blocksAreFull && (systematic || !cutShort)) {
      double cost = (double) scenario.wire.size() / scenario.packets.sent.size();
      assertTrue(cost <= (systematic ? 1.62 : 2.1), cost + " datagrams for each packet");
    }
  }

  private void checkReport() {
    double truth =
        (double) scenario.wire.stream().filter(transit -> !transit.arrived()).count()
            / scenario.wire.size();
    double reported = scenario.report.loss();
    if (weather == Weather.PERFECT || weather == Weather.LATE_JOIN) {
      assertEquals(0, reported, "the reported loss");
    } else if (weather != Weather.OUTAGE && weather != Weather.FADES && weather != Weather.BURSTS) {
      double samples =
          Math.min(1000, scenario.wire.size() / (traffic == Traffic.RESTARTS ? 6.0 : 1.5));
      assertEquals(truth, reported, 4 * Math.sqrt(truth / samples), "the reported loss");
    }
  }

  /** Returns the indexes of each stream's packets. */
  private Collection<List<Integer>> streams() {
    List<Packets.Sent> sent = scenario.packets.sent;
    return IntStream.range(0, sent.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> List.of(sent.get(i).sender, scenario.carriesRtp() ? sent.get(i).ssrc : 0)))
        .values();
  }

  private boolean isDelivered(int index) {
    return scenario.packets.sent.get(index).delivered();
  }

  private boolean isControl(Scenario.Transit transit) {
    return transit.port() == 0 && transit.bytes().getChar(0) == 0x80c8;
  }

  private boolean isTs() {
    return scenario.framing.name().equals("ts");
  }
}
