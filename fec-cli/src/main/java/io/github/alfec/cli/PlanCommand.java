package io.github.alfec.cli;

import io.github.alfec.Spec;
import io.github.alfec.cli.report.Table;
import io.github.alfec.plan.Channel;
import io.github.alfec.plan.Choice;
import io.github.alfec.plan.Estimate;
import io.github.alfec.plan.Planner;
import io.github.alfec.plan.StreamPlan;
import io.github.alfec.plan.StreamPlanner;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "plan",
    description =
        "Picks a code and its options: for a stream by --rate and --deadline, or for a block by"
            + " --k.",
    footer = {
      "",
      "Examples:",
      "  fec plan --channel uniform:loss=5%% --rate 50 --deadline 100ms --redundancy 50%%",
      "  fec plan --channel gilbert:loss=5%%,burst=10 --k 80 --n 100"
    })
final class PlanCommand extends Subcommand {
  /** Streams of up to this many packets a second are taken for voice, and the rest for video. */
  private static final int VOICE_RATE = 100;

  private static final double LITTLE_GAIN = 0.8;

  /** The longest block that {@link StreamPlanner} tries. */
  private static final int LONGEST_BLOCK = 2000;

  private static final int VOICE_SIZE = 160;
  private static final int VIDEO_SIZE = 1200;

  @Option(names = "--channel", required = true, paramLabel = "CH", description = Channels.HELP)
  private String channelSpec = "";

  @Option(names = "--rate", paramLabel = "PACKETS", description = "The stream's packets a second.")
  private @Nullable String rate;

  @Option(
      names = "--deadline",
      paramLabel = "TIME",
      description = "How late a repaired packet may be, as 100ms.")
  private @Nullable String deadline;

  @Option(
      names = "--size",
      paramLabel = "BYTES",
      description =
          "The longest usual packet. Default: 160 for up to 100 packets a second, else 1200.")
  private @Nullable Integer size;

  @Option(
      names = "--redundancy",
      paramLabel = "SHARE",
      description = "The most repair packets for each packet, as 50%%.")
  private @Nullable String redundancy;

  @Option(
      names = "--target",
      paramLabel = "LOSS",
      description =
          "Instead of --redundancy or --n: find the least with which only this share is late or"
              + " lost, as 0.1%%.")
  private @Nullable String target;

  @Option(
      names = "--k",
      paramLabel = "K",
      description = "Instead of a stream: the sources in a block.")
  private @Nullable Integer k;

  @Option(names = "--n", paramLabel = "N", description = "With --k: the most symbols in a block.")
  private @Nullable Integer n;

  @Option(names = "--port", description = Channels.PORT_HELP)
  private @Nullable Integer port;

  @Option(
      names = "--best",
      description = "Print only the winning spec; for a stream, the options of fec protect.")
  private boolean best;

  @Override
  public Integer call() throws IOException {
    boolean stream = rate != null || deadline != null || size != null || redundancy != null;
    if (k != null && !stream) {
      planBlock(k);
    } else if (k == null && n == null && rate != null && deadline != null) {
      planStream(packetsPerSecond(rate), Units.duration("--deadline", deadline));
    } else {
      throw new IllegalArgumentException(
          "give --rate and --deadline, with --redundancy or --target; or --k, with --n or"
              + " --target");
    }
    return 0;
  }

  private static double packetsPerSecond(String text) {
    String number = text.strip().replaceFirst("(?i)\\s*(pps|/s|hz)$", "");
    if (!number.matches("\\d+\\.?\\d*|\\.\\d+")) {
      throw new IllegalArgumentException(
          "--rate takes packets a second, such as 50, not '" + text + "'");
    }
    return Double.parseDouble(number);
  }

  private double targetShare() {
    return Spec.parse("plan:target=" + target).number("target", 0, 1);
  }

  private void planStream(double packets, Duration within) throws IOException {
    if ((redundancy == null) == (target == null)) {
      throw new IllegalArgumentException("give either --redundancy or --target");
    }
    Channel channel = Channels.of(channelSpec, port, this::warn);
    int bytes = size != null ? size : packets <= VOICE_RATE ? VOICE_SIZE : VIDEO_SIZE;
    StreamPlanner planner =
        new StreamPlanner(channel, packets, bytes, within).withProgress(this::note);
    List<StreamPlan> plans =
        redundancy != null
            ? planner.rank(Redundancy.parse(redundancy))
            : planner.leastRedundancy(targetShare());
    if (plans.isEmpty()) {
      throw new IOException(
          "no code reaches "
              + target
              + " within "
              + deadline
              + " with a redundancy of up to 800%; allow a later deadline");
    }
    if (size == null) {
      note("taking packets of " + bytes + " bytes; give --size if yours differ");
    }
    if (target != null && channel.loss(1) <= targetShare()) {
      if (!best) {
        out().println("This channel meets the target without any repair.");
        return;
      }
      note("this channel meets the target without any repair");
    } else if (target != null) {
      warnOfSample(plans.get(0).late());
    } else if (plans.get(0).late().mean() > LITTLE_GAIN * channel.loss(1)) {
      warn("this is little better than no FEC; allow more redundancy or a later deadline");
    }
    if (within.toNanos() * packets / Units.SECOND > LONGEST_BLOCK
        && plans.get(0).late().mean() > 0) {
      note(
          "the deadline allows longer blocks than the "
              + LONGEST_BLOCK
              + " packets tried; compare them with fec simulate");
    }
    StreamAdvice advice = new StreamAdvice(plans, channel.loss(1), packets, bytes);
    out().print(best ? advice.flags() + "\n" : advice.text());
  }

  private void planBlock(int sources) throws IOException {
    if ((n == null) == (target == null)) {
      throw new IllegalArgumentException("give either --n or --target");
    }
    Channel channel = Channels.of(channelSpec, port, this::warn);
    Progress progress = new Progress(this::note);
    Planner planner = new Planner(line -> progress.tick(() -> line));
    List<Choice> ranking =
        n != null ? planner.rank(channel, sources, n) : forTarget(planner, channel, sources);
    out().print(best ? ranking.get(0).code().spec() + "\n" : BlockAdvice.text(ranking));
  }

  private List<Choice> forTarget(Planner planner, Channel channel, int sources) throws IOException {
    List<Choice> ranking =
        planner
            .leastRedundancy(channel, sources, targetShare())
            .orElseThrow(
                () ->
                    new IOException(
                        "no code reaches "
                            + target
                            + " with n up to "
                            + (5 * sources + 100)
                            + "; try a larger k"));
    int least = ranking.get(0).code().symbolCount();
    note(
        "least redundancy: n="
            + least
            + ", "
            + Table.percent((double) least / sources - 1, 1)
            + " more than k");
    warnOfSample(ranking.get(0).residual());
    return ranking;
  }

  private void warnOfSample(Estimate loss) {
    if (loss.mean() == 0 && loss.high() > targetShare()) {
      warn(
          "no loss was seen, but the sample only shows that it is below "
              + Table.scientific(loss.high()));
    } else if (loss.high() > 2 * targetShare()) {
      warn("the sample only shows that the loss is below " + Table.scientific(loss.high()));
    }
  }
}
