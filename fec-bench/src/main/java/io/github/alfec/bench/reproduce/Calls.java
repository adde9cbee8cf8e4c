package io.github.alfec.bench.reproduce;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoding;
import io.github.alfec.cli.report.Plot;
import io.github.alfec.cli.report.Table;
import io.github.alfec.core.random.Generator;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.Sender;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Live calls, through real senders and receivers in virtual time. */
final class Calls {
  private static final int INTERVAL_MS = 20;

  private Calls() {}

  /** A stream of 50 packets a second of 60 to 160 bytes, on a link that delays nothing. */
  private static final class Call {
    /** For each packet, in milliseconds; -1 if it never came. */
    final int[] delays;

    /** The same for those that were recovered. */
    final int[] repairs;

    final double bytes;
    private int now;

    Call(String name, String spec, int lossPercent, int packets) {
      int[] delay = new int[packets];
      Arrays.fill(delay, -1);
      boolean[] dropped = new boolean[packets];
      Generator random = new Generator(1);
      Framing framing = Framings.of(name);
      Receiver receiver =
          framing.newReceiver(
              (sequence, packet) ->
                  delay[packet.getInt(packet.position())] =
                      INTERVAL_MS * (now - packet.getInt(packet.position())));
      Sender sender =
          framing.newSender(
              Codes.of(spec),
              (port, datagram) -> {
                if (random.nextInt(100) >= lossPercent) {
                  receiver.receive(port, datagram, nanos());
                }
                // A packet is sent before the repair that it brings about.
                dropped[now] |= delay[now] < 0;
              });
      long payload = 0;
      for (; now < packets; now++) {
        ByteBuffer packet = ByteBuffer.allocate(60 + random.nextInt(101)).putInt(0, now);
        payload += packet.put(packet.limit() - 1, (byte) 1).limit();
        sender.send(packet, nanos());
      }
      delays = Arrays.copyOf(delay, packets - 100);
      repairs =
          IntStream.range(0, delays.length)
              .filter(i -> dropped[i] && delay[i] >= 0)
              .map(i -> delay[i])
              .toArray();
      bytes = (double) sender.count(Sender.Counter.BYTES) / payload;
    }

    private long nanos() {
      return now * 1_000_000L * INTERVAL_MS;
    }

    double laterThan(int millis) {
      return (double) Arrays.stream(delays).filter(delay -> delay < 0 || delay > millis).count()
          / delays.length;
    }

    double meanRepair() {
      return Arrays.stream(repairs).average().orElse(0);
    }
  }

  static void delay(Lab lab) throws IOException {
    Table table =
        lab.table(
            "loss",
            "framing and code",
            "later than 100 ms",
            "never",
            "mean repair delay, ms",
            "bytes");
    Plot plot =
        new Plot(
                "One repair for four packets, 10% loss, 50 packets a second",
                "deadline, ms", "packets that miss it, %")
            .logarithmic();
    int packets = lab.trials(2_000_000);
    Call voice = new Call("rlc:symbol=163,window=6", "rlc:k=2,n=3", 5, packets);
    Call block = new Call("datagram", "rs:k=40,n=50,matrix=cauchy", 10, packets / 2);
    Call window = new Call("rlc:symbol=163,window=40", "rlc:k=4,n=5", 10, packets / 2);
    add(table, 5, "rlc:symbol=163,window=6 rlc:k=2,n=3", voice);
    add(
        table,
        5,
        "datagram rs:k=6,n=9",
        new Call("datagram", "rs:k=6,n=9,matrix=cauchy", 5, packets));
    add(table, 10, "rlc:symbol=163,window=40 rlc:k=4,n=5", window);
    add(table, 10, "datagram rs:k=40,n=50", block);
    lab.figure("voice late", voice.laterThan(100));
    lab.figure("voice delay", voice.meanRepair());
    lab.figure("voice bytes", voice.bytes);
    lab.figure("delay ratio", window.meanRepair() / block.meanRepair());
    lab.figure(
        "loss ratio", window.laterThan(Integer.MAX_VALUE) / block.laterThan(Integer.MAX_VALUE));
    for (int deadline = 0; deadline <= 1000; deadline += 2 * INTERVAL_MS) {
      plot.add("rlc, window of 40", deadline, 100 * window.laterThan(deadline));
      plot.add("rs, blocks of 40", deadline, 100 * block.laterThan(deadline));
    }
    lab.save(plot, "repair-delay");
  }

  private static void add(Table table, int loss, String setup, Call call) {
    table.add(
        loss + "%",
        setup,
        Table.percent(call.laterThan(100), 3),
        Table.percent(call.laterThan(Integer.MAX_VALUE), 3),
        Table.fixed(call.meanRepair(), 1),
        Table.fixed(call.bytes, 2));
  }

  static void elimination(Lab lab) {
    Table table = lab.table("code", "loss", "left by peeling", "left by our receiver");
    int blocks = lab.trials(20_000);
    for (String spec : List.of("masks:k=48,n=60", "ldbogm:k=48,n=60")) {
      for (int percent : new int[] {5, 10}) {
        Code code = Codes.of(spec);
        long[] left = new long[2];
        compare(code, percent, blocks, left);
        double sent = 48.0 * blocks;
        table.add(
            spec,
            percent + "%",
            Table.percent(left[0] / sent, 2),
            Table.percent(left[1] / sent, 2));
        lab.figure(spec + " at " + percent + "%", (double) (left[0] - left[1]));
      }
    }
  }

  /** Counts the packets that peeling leaves lost, and those that the receiver does, on one link. */
  private static void compare(Code code, int percent, int blocks, long[] left) {
    Generator random = new Generator(1);
    Framing framing = Framings.of("flexfec-03");
    Receiver receiver = framing.newReceiver((sequence, packet) -> left[1]--);
    boolean[] came = new boolean[code.symbolCount()];
    int[] position = new int[1];
    int k = code.sourceCount();
    // The sender sorts its masks by their first members.
    int[] ids =
        IntStream.concat(
                IntStream.range(0, k),
                IntStream.range(k, came.length)
                    .boxed()
                    .sorted(Comparator.comparingInt(id -> code.graph().neighbors(id)[0]))
                    .mapToInt(id -> id))
            .toArray();
    Sender sender =
        framing.newSender(
            code,
            (port, datagram) -> {
              boolean arrives = random.nextInt(100) >= percent;
              came[ids[position[0] % ids.length]] = arrives;
              position[0]++;
              if (arrives) {
                receiver.receive(datagram, position[0] * 1_000_000L);
              }
            });
    for (int number = 0; number < k * blocks; number++) {
      sender.send(
          ByteBuffer.allocate(20).putInt(0, 0x80600000 | (char) number).putInt(4, number), 0);
      left[1]++;
      if (number % k == k - 1) {
        left[0] +=
            k
                - code.recoverable(
                        IntStream.range(0, came.length).filter(id -> came[id]).toArray(),
                        Decoding.PEELING)
                    .cardinality();
      }
    }
    receiver.flush();
  }
}
