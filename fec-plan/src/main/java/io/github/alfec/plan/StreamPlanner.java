package io.github.alfec.plan;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Spec;
import io.github.alfec.core.random.Generator;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.SenderOptions;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Picks a framing, a code and their options for a stream with a deadline. It tries blocks of up to
 * 2,000 packets and sliding windows on the same simulated losses, with packets at even intervals.
 * The result depends only on the arguments. Immutable and thread-safe.
 *
 * <pre>{@code
 * Channel link = Channel.of("uniform:loss=5%");
 * StreamPlan best = new StreamPlanner(link, 50, 160, Duration.ofMillis(100)).rank(0.5).get(0);
 * }</pre>
 */
public final class StreamPlanner {
  private static final double MAX_RATE = 1e6;
  private static final double LEAST_REDUNDANCY = 0.005;
  private static final double MAX_REDUNDANCY = 8;
  private static final int DATAGRAMS = 1 << 22;
  private static final int DRAW = 1 << 18;
  private static final int UDP_AND_IP = 28;

  private static final double NEARLY = 1.1;

  /** The plans of each kind, block or window, in a ranking. */
  private static final int KEPT = 3;

  private static final double[] REDUNDANCIES = {
    0.005,
    0.01,
    0.02,
    0.03,
    0.04,
    0.05,
    1 / 16.0,
    1 / 12.0,
    0.1,
    1 / 8.0,
    1 / 7.0,
    1 / 6.0,
    0.2,
    0.25,
    0.3,
    1 / 3.0,
    0.4,
    0.5,
    0.6,
    2 / 3.0,
    0.75,
    0.8,
    1,
    1.25,
    1.5,
    2,
    2.5,
    3,
    4,
    6,
    MAX_REDUNDANCY
  };

  private final Channel channel;
  private final double rate;
  private final int packetSize;
  private final Duration deadline;
  private final Consumer<String> progress;

  private record Trial(Scheme scheme, Estimate late, double meanWait) {}

  /**
   * Describes the stream.
   *
   * @param channel what the link loses, datagram by datagram; not {@link Channel.Exact}
   * @param packetsPerSecond from 0.1 to a million
   * @param packetSize the longest usual packet, in bytes
   * @param deadline how much later than it would have arrived a lost packet is still of use; at
   *     most a minute
   */
  public StreamPlanner(
      Channel channel, double packetsPerSecond, int packetSize, Duration deadline) {
    this(channel, packetsPerSecond, packetSize, deadline, line -> {});
    if (channel instanceof Channel.Exact) {
      throw new IllegalArgumentException(
          channel.spec()
              + " is for blocks of one length; give a stream uniform, gilbert or a trace");
    }
    if (!(packetsPerSecond >= 0.1 && packetsPerSecond <= MAX_RATE)) {
      throw new IllegalArgumentException(
          "the rate is "
              + packetsPerSecond
              + "; it must be from 0.1 to a million packets a second");
    }
    if (packetSize < 1 || packetSize > Sender.MAX_PACKET_SIZE) {
      throw new IllegalArgumentException(
          "the packet size is " + packetSize + "; it must be from 1 to " + Sender.MAX_PACKET_SIZE);
    }
    if (deadline.isNegative() || deadline.compareTo(Duration.ofMinutes(1)) > 0) {
      throw new IllegalArgumentException(
          "the deadline is " + deadline.toSeconds() + " s; it must be from 0 to 60 s");
    }
  }

  private StreamPlanner(
      Channel channel, double rate, int packetSize, Duration deadline, Consumer<String> progress) {
    this.channel = channel;
    this.rate = rate;
    this.packetSize = packetSize;
    this.deadline = deadline;
    this.progress = progress;
  }

  /**
   * Reports each step of a search.
   *
   * @param lines hears a line for people, on the caller's thread
   * @return a planner that does so
   */
  public StreamPlanner withProgress(Consumer<String> lines) {
    return new StreamPlanner(channel, rate, packetSize, deadline, lines);
  }

  /**
   * Ranks what a budget allows.
   *
   * @param redundancy the most repair packets for each packet, from 0.005 to 8
   * @return up to three block codes and three windows, those with fewest late packets first, and
   *     then those that repair soonest
   */
  public List<StreamPlan> rank(double redundancy) {
    if (!(redundancy >= LEAST_REDUNDANCY && redundancy <= MAX_REDUNDANCY)) {
      throw new IllegalArgumentException(
          "the redundancy is " + Spec.format(100 * redundancy) + "%; it must be from 0.5% to 800%");
    }
    BitSet lost = draw();
    return Stream.of(true, false)
        .flatMap(window -> tryAll(window, redundancy, lost).stream().limit(KEPT))
        .sorted(byLateness())
        .map(this::plan)
        .toList();
  }

  /**
   * Finds the least redundancy, up to 8, that meets a target in the sample. A target below about
   * 1e-5, or a short trace, is beyond the sample: the upper end of {@link StreamPlan#late} says
   * what it shows.
   *
   * @param target the share of packets that may miss the deadline, between 0 and 1
   * @return a block code and a window, the one with fewer bytes first; either is left out if none
   *     meets the target
   */
  public List<StreamPlan> leastRedundancy(double target) {
    if (!(target > 0 && target < 1)) {
      throw new IllegalArgumentException(
          "the target is " + Spec.format(100 * target) + "%; it must be between 0 and 100%");
    }
    BitSet lost = draw();
    return Stream.of(true, false)
        .flatMap(window -> least(window, target, lost).stream())
        .map(this::plan)
        .sorted(Comparator.comparingDouble(StreamPlan::bitsPerSecond))
        .toList();
  }

  private Optional<Trial> least(boolean window, double target, BitSet lost) {
    Optional<Trial> found = Optional.empty();
    for (int tooLittle = -1, enough = REDUNDANCIES.length; enough - tooLittle > 1; ) {
      int middle = (tooLittle + enough) / 2;
      Trial best = tryAll(window, REDUNDANCIES[middle], lost).get(0);
      if (best.late.mean() <= target) {
        found = Optional.of(best);
        enough = middle;
      } else {
        tooLittle = middle;
      }
    }
    return found;
  }

  private List<Trial> tryAll(boolean window, double redundancy, BitSet lost) {
    int intervals = (int) (deadline.toNanos() * rate / 1e9 + 1e-6);
    List<Scheme> schemes =
        window
            ? WindowScheme.within(redundancy, intervals, rate * packetSize)
            : BlockScheme.within(redundancy, intervals);
    progress.accept(
        String.format(
            Locale.ROOT,
            "trying %d %s at %.1f%% redundancy",
            schemes.size(),
            window ? "sliding windows" : "block codes",
            100 * redundancy));
    double burst = channel instanceof Channel.Gilbert gilbert ? gilbert.burst() : 1;
    double passes =
        channel instanceof Trace trace ? Math.max(1, (double) DATAGRAMS / trace.length()) : 1;
    List<Trial> trials =
        schemes.parallelStream()
            .map(
                scheme -> {
                  int groups = DATAGRAMS / (scheme.k() + scheme.repair());
                  Delays delays =
                      new Delays(
                          intervals, groups * scheme.k(), Math.max(burst, scheme.reach()), passes);
                  scheme.run(lost, groups, delays);
                  return new Trial(scheme, delays.late(), delays.meanWait());
                })
            .toList();
    return (window ? shortestWindows(trials) : trials).stream().sorted(byLateness()).toList();
  }

  /**
   * A longer window costs time and memory, so each cadence keeps the shortest that is nearly its
   * best.
   */
  private static List<Trial> shortestWindows(List<Trial> trials) {
    return trials.stream()
        .collect(
            Collectors.groupingBy(trial -> trial.scheme.k(), TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(
            cadence -> {
              double best = Collections.min(cadence, byLateness()).late.mean();
              return cadence.stream()
                  .filter(trial -> trial.late.mean() <= NEARLY * best)
                  .min(Comparator.comparingInt(trial -> trial.scheme.reach()))
                  .orElseThrow();
            })
        .toList();
  }

  private static Comparator<Trial> byLateness() {
    return Comparator.<Trial>comparingDouble(trial -> trial.late.mean())
        .thenComparingDouble(Trial::meanWait);
  }

  private BitSet draw() {
    BitSet lost = new BitSet(DATAGRAMS);
    Generator random = new Generator(1);
    boolean[] part = new boolean[DRAW];
    for (int start = 0; start < DATAGRAMS; start += DRAW) {
      channel.draw(random, start / DRAW, DRAW, part);
      for (int i = 0; i < DRAW; i++) {
        lost.set(start + i, part[i]);
      }
    }
    return lost;
  }

  private StreamPlan plan(Trial trial) {
    Scheme scheme = trial.scheme;
    Framing framing = Framings.of(scheme.framing(packetSize));
    Code code = Codes.of(scheme.spec());
    // Long enough for a whole group, with half an interval for jitter.
    Duration maxDelay = Duration.ofMillis((long) Math.ceil(1000 * (scheme.k() - 0.5) / rate));
    SenderOptions options =
        SenderOptions.defaults()
            .withRedundancy(Math.ceil(1000.0 * scheme.repair() / scheme.k()) / 1000)
            .withMaxDelay(maxDelay);
    double seconds = Math.max(scheme.reach() / rate, deadline.toMillis() / 1000.0);
    return new StreamPlan(
        framing,
        code,
        options,
        seconds > 1
            ? ReceiverOptions.defaults()
                .withMaxWait(Duration.ofSeconds((long) Math.ceil(2 * seconds)))
            : ReceiverOptions.defaults(),
        trial.late,
        Duration.ofNanos((long) (1e9 * trial.meanWait / rate)),
        8 * rate * bytesPerPacket(framing, code));
  }

  /** Sends one group for real, and counts. */
  private double bytesPerPacket(Framing framing, Code code) {
    byte[] packet = new byte[packetSize];
    Random random = new Random(1);
    Sender sender = framing.newSender(code, (port, datagram) -> {});
    for (int i = 0; i < code.sourceCount(); i++) {
      random.nextBytes(packet);
      sender.send(ByteBuffer.wrap(packet), 0);
    }
    long bytes =
        sender.count(Sender.Counter.BYTES) + UDP_AND_IP * sender.count(Sender.Counter.DATAGRAMS);
    return (double) bytes / code.sourceCount();
  }
}
