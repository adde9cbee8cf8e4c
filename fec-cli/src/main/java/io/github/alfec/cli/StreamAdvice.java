package io.github.alfec.cli;

import io.github.alfec.Spec;
import io.github.alfec.cli.report.Table;
import io.github.alfec.plan.StreamPlan;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.ReceiverOptions;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What {@code fec plan} prints for a stream: the comparison, and the winner as Java and as
 * commands.
 *
 * @param plans the best first
 * @param loss the channel's
 * @param rate packets a second
 * @param size their bytes
 */
record StreamAdvice(List<StreamPlan> plans, double loss, double rate, int size) {
  private static final int UDP_AND_IP = 28;

  String text() {
    double bare = 8 * rate * (size + UDP_AND_IP);
    Table table =
        new Table(
            "rank",
            "framing",
            "code",
            "miss the deadline",
            "mean repair delay",
            "on the wire",
            "x no FEC");
    for (int i = 0; i < plans.size(); i++) {
      StreamPlan plan = plans.get(i);
      table.add(
          Integer.toString(i + 1),
          plan.framing().name(),
          spec(plan),
          plan.late().percent(4),
          Table.fixed(plan.repairDelay().toNanos() / 1e6, 1) + " ms",
          Units.rate(plan.bitsPerSecond()),
          Table.fixed(plan.bitsPerSecond() / bare, 2));
    }
    table.add("-", "no FEC", "-", Table.percent(loss, 4), "-", Units.rate(bare), "1.00");
    return table.text() + "\n" + java() + "\n" + commands();
  }

  /** Returns the winner's options for {@code fec protect}. */
  String flags() {
    StreamPlan plan = plans.get(0);
    return String.format(
        Locale.ROOT,
        "--framing %s --code %s --redundancy %s%% --max-delay %dms",
        plan.framing().name(),
        spec(plan),
        Spec.format(100 * share(plan)),
        plan.senderOptions().maxDelay().toMillis());
  }

  private String java() {
    StreamPlan plan = plans.get(0);
    boolean window = plan.framing().portOffsets().size() > 1;
    return String.format(
        Locale.ROOT,
        """
        In Java, with %s:

          Framing framing = Framings.of("%s");
          SenderOptions options = SenderOptions.defaults().withRedundancy(%s).withMaxDelay(Duration.ofMillis(%d));
          Sender sender = framing.newSender(Codes.of("%s"), options, datagramSink);
          Receiver receiver = framing.newReceiver(%spacketSink);
        """,
        window
            ? "fec-rlc"
            : spec(plan).startsWith("rs:")
                ? "fec-stream and fec-prs"
                : "fec-stream and fec-raptorq",
        plan.framing().name(),
        Spec.format(share(plan)),
        plan.senderOptions().maxDelay().toMillis(),
        spec(plan),
        maxWait()
            .map(
                wait ->
                    "ReceiverOptions.defaults().withMaxWait(Duration.ofSeconds(" + wait + ")), ")
            .orElse(""));
  }

  private String commands() {
    Framing framing = plans.get(0).framing();
    return String.format(
        Locale.ROOT,
        """
        As commands, with your own addresses%s:

          fec protect %s --in udp://127.0.0.1:5000 --out udp://127.0.0.1:6000
          fec repair --framing %s --order arrival%s --in udp://127.0.0.1:6000 --out udp://127.0.0.1:7000
        """,
        framing.portOffsets().size() > 1 ? " (repair goes to the port + 2)" : "",
        flags(),
        framing.name(),
        maxWait().map(wait -> " --max-wait " + wait + "s").orElse(""));
  }

  private Optional<Long> maxWait() {
    ReceiverOptions options = plans.get(0).receiverOptions();
    return options.hasMaxWait() ? Optional.of(options.maxWait().toSeconds()) : Optional.empty();
  }

  private static double share(StreamPlan plan) {
    return plan.senderOptions().redundancy().orElseThrow();
  }

  /** Leaves the defaults out. */
  private static String spec(StreamPlan plan) {
    return plan.code().spec().replaceFirst("(,interleave=1|,field=8,density=15)$", "");
  }
}
