package io.github.alfec.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.core.random.Generator;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.Sender;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamPlannerTest {
  private static final Duration DEADLINE = Duration.ofMillis(100);

  /** The planner's models stand in for real senders and receivers, so they must agree with them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "uniform:loss=10%|50|100|0.5",
        "gilbert:loss=8%,burst=3|400|100|0.25",
        "uniform:loss=17%|3000|100|0.2",
        "uniform:loss=20%|2|5000|0.4",
        "uniform:loss=20%|50|0|1"
      })
  void aRealStreamDoesAsThePlanSays(String link, double rate, int millis, double redundancy) {
    Channel channel = Channel.of(link);
    List<StreamPlan> plans =
        new StreamPlanner(channel, rate, 8, Duration.ofMillis(millis)).rank(redundancy);
    assertEquals(
        Set.of(1, 2),
        plans.stream()
            .map(plan -> plan.framing().portOffsets().size())
            .collect(Collectors.toSet()));
    plans.parallelStream()
        .forEach(
            plan -> check(plan, channel, (long) (1e9 / rate), millis * 1_000_000L, redundancy));
  }

  private static void check(
      StreamPlan plan, Channel channel, long interval, long deadline, double redundancy) {
    int packets = 120_000;
    boolean[] lost = new boolean[2 * packets];
    channel.draw(new Generator(9), 0, lost.length, lost);
    long[] now = new long[1];
    int[] counts = new int[2];
    Receiver receiver =
        plan.framing()
            .newReceiver(
                plan.receiverOptions(),
                (sequence, packet) ->
                    counts[0] += now[0] - (packet.getLong() >> 1) <= deadline ? 1 : 0);
    Sender sender =
        plan.framing()
            .newSender(
                plan.code(),
                plan.senderOptions(),
                (port, datagram) -> {
                  if (!lost[counts[1]++]) {
                    receiver.receive(port, datagram, now[0]);
                  }
                });
    for (int i = 0; i < packets; i++, now[0] += interval) {
      sender.send(ByteBuffer.allocate(8).putLong(0, 2 * now[0] + 1), now[0]);
    }
    String name = plan.framing().name() + " " + plan.code().spec();
    double late = 1 - (double) counts[0] / packets;
    assertEquals(late, plan.late().mean(), 0.12 * late + 0.0003, name);
    assertTrue(counts[1] <= packets * (1 + redundancy) + 1, name);
    double bits = 8e9 * (sender.count(Sender.Counter.BYTES) + 28.0 * counts[1]) / now[0];
    assertEquals(bits, plan.bitsPerSecond(), 0.01 * bits, name);
  }

  @Test
  void aWindowWinsForVoice() {
    StreamPlan best =
        new StreamPlanner(Channel.of("uniform:loss=5%"), 50, 160, DEADLINE).rank(0.5).get(0);
    assertTrue(best.code().spec().startsWith("rlc:k=2,n=3,"), best.toString());
    assertEquals(0.00019, best.late().mean(), 0.00005);
    assertEquals(14.5e6, (double) best.repairDelay().toNanos(), 1e6);
  }

  @Test
  void aTargetGetsTheLeastRedundancy() {
    StreamPlanner planner = new StreamPlanner(Channel.of("uniform:loss=5%"), 50, 160, DEADLINE);
    List<StreamPlan> plans = planner.leastRedundancy(0.001);
    assertEquals(2, plans.size());
    assertTrue(plans.stream().allMatch(plan -> plan.late().mean() <= 0.001));
    double least =
        plans.stream()
            .mapToDouble(plan -> plan.senderOptions().redundancy().orElseThrow())
            .min()
            .orElseThrow();
    assertTrue(planner.rank(0.8 * least).get(0).late().mean() > 0.001);
  }

  private static Estimate lateForVoice(Channel link) {
    return new StreamPlanner(link, 50, 160, DEADLINE).rank(0.5).get(0).late();
  }

  @Test
  void aSmallSampleGetsAWideInterval() {
    for (int seed = 0; seed < 3; seed++) {
      Random random = new Random(seed);
      BitSet lost = new BitSet();
      IntStream.range(0, 3000).forEach(i -> lost.set(i, random.nextDouble() < 0.05));
      Estimate late = lateForVoice(Channel.trace("a minute", lost, 3000));
      assertTrue(late.low() < 0.00019 && late.high() > 0.00019, late.toString());
    }
    assertTrue(lateForVoice(Channel.of("gilbert:loss=0.1%,burst=20000")).high() > 0.001);
  }

  @Test
  void aTargetOutOfReachGetsNothing() {
    Channel fades = Channel.of("gilbert:loss=10%,burst=2000");
    assertEquals(List.of(), new StreamPlanner(fades, 50, 160, DEADLINE).leastRedundancy(0.001));
  }
}
