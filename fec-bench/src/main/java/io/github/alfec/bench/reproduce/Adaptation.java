package io.github.alfec.bench.reproduce;

import static io.github.alfec.bench.reproduce.PartialCodes.K;
import static io.github.alfec.bench.reproduce.PartialCodes.N;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.cli.report.Plot;
import io.github.alfec.cli.report.Table;
import io.github.alfec.core.random.Generator;
import io.github.alfec.prs.AdaptivePrs;
import io.github.alfec.prs.Throughput;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.Sender;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Section 5.3 of the partial recovery thesis, through a real sender and receiver. Every scheme
 * sends 100 datagrams for each 88 packets, meets the same losses, and goes by its own receiver's
 * reports.
 */
final class Adaptation {
  private static final int STEPS = 15;
  private static final AdaptivePrs ADAPTIVE = new AdaptivePrs(K, N);

  private Adaptation() {}

  static void run(Lab lab) throws IOException {
    Map<String, Function<LossReport, Code>> schemes = new LinkedHashMap<>();
    schemes.put("adaptive prs", report -> ADAPTIVE.codeFor(report.loss(), report.burst()));
    schemes.put("fixed rs", report -> only(K));
    schemes.put(
        "(a): sends only the protected packets",
        report -> only(Throughput.bestProtect(K, N, report.loss())));
    schemes.put(
        "(b): sends only n(1-p) packets",
        report -> only((int) Math.max(1, Math.min(K, N * (1 - report.loss())))));
    Table table =
        lab.table(
            "scheme",
            "5-10%",
            "10-15%",
            "15-20%",
            "overall",
            "the thesis's claim that adaptive prs is ahead");
    Plot plot =
        new Plot(
            "k=88, n=100 on a drifting channel", "loss on the channel, %", "packets delivered, %");
    double adaptive = Double.NaN;
    for (Map.Entry<String, Function<LossReport, Code>> scheme : schemes.entrySet()) {
      double[] delivered = drift(scheme.getValue(), lab.trials(600));
      IntStream.range(0, STEPS)
          .forEach(step -> plot.add(scheme.getKey(), 5.5 + step, 100 * delivered[step]));
      double overall = mean(delivered, 0, STEPS);
      table.add(
          scheme.getKey(),
          Table.fixed(mean(delivered, 0, 5), 4),
          Table.fixed(mean(delivered, 5, 10), 4),
          Table.fixed(mean(delivered, 10, 15), 4),
          Table.fixed(overall, 4),
          Double.isNaN(adaptive) ? "-" : lab.claim(scheme.getKey(), adaptive > overall));
      adaptive = Double.isNaN(adaptive) ? overall : adaptive;
    }
    lab.save(plot, "adaptive");
  }

  private static double mean(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).average().orElseThrow();
  }

  private static Code only(int sources) {
    return Codes.of("rs:k=" + sources + ",n=" + N);
  }

  /** Returns the share of packets delivered in each point of loss. A packet holds its step. */
  private static double[] drift(Function<LossReport, Code> scheme, int blocksPerStep) {
    double[] delivered = new double[STEPS];
    double[] loss = new double[1];
    Generator random = new Generator(1);
    Framing framing = Framings.of("datagram");
    Receiver receiver =
        framing.newReceiver(
            (sequence, packet) -> delivered[packet.get()] += 1.0 / K / blocksPerStep);
    Sender sender =
        framing.newSender(
            only(K),
            (port, datagram) -> {
              if (random.nextDouble() >= loss[0]) {
                receiver.receive(datagram, 0);
              }
            });
    for (int block = 0; block < STEPS * blocksPerStep; block++) {
      loss[0] = 0.05 + 0.01 * block / blocksPerStep;
      Code code =
          scheme.apply(
              LossReport.parse(ByteBuffer.wrap(receiver.report().toBytes())).orElseThrow());
      sender.setCode(code);
      ByteBuffer packet = ByteBuffer.wrap(new byte[] {(byte) (block / blocksPerStep)});
      IntStream.range(0, code.sourceCount()).forEach(i -> sender.send(packet, 0));
      receiver.flush();
    }
    return delivered;
  }
}
