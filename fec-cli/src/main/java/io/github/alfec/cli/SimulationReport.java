package io.github.alfec.cli;

import io.github.alfec.Code;
import io.github.alfec.cli.report.Plot;
import io.github.alfec.cli.report.Table;
import io.github.alfec.plan.Channel;
import io.github.alfec.plan.Estimate;
import io.github.alfec.plan.Recovery;
import io.github.alfec.stream.wire.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The results of {@code simulate}, as a table, as CSV and as a plot. */
final class SimulationReport {
  private record Row(String name, Code code, Channel channel, int part, Recovery recovery) {
    String className() {
      return part == 0 ? "all" : Integer.toString(part);
    }

    double loss() {
      return channel.loss(Wire.symbolsToSend(code));
    }
  }

  private final List<Channel> channels;
  private final List<Row> rows = new ArrayList<>();

  SimulationReport(List<Channel> channels) {
    this.channels = channels;
  }

  void add(String name, Code code, Channel channel, List<Recovery> parts) {
    IntStream.range(0, parts.size())
        .forEach(part -> rows.add(new Row(name, code, channel, part, parts.get(part))));
  }

  String text() {
    Table table =
        new Table(
            "code",
            "channel",
            "class",
            "lost sources recovered",
            "residual loss",
            "block success",
            "overhead to finish");
    for (Row row : rows) {
      Recovery r = row.recovery();
      table.add(
          row.name(),
          row.channel().spec(),
          row.className(),
          r.recovered().percent(2),
          r.residual().percent(4),
          r.success().percent(2),
          overhead(r.overhead()));
    }
    return table.text();
  }

  /** A class can be whole before k symbols have come. */
  private static String overhead(Estimate overhead) {
    return overhead.mean() < 0
        ? "none: whole after " + Table.percent(1 + overhead.mean(), 1) + " of k"
        : overhead.percent(2);
  }

  String csv() {
    Stream<String> headings =
        Stream.of("recovered", "residual_loss", "block_success", "overhead")
            .flatMap(name -> Stream.of(name, name + "_low", name + "_high"));
    Table table =
        new Table(
            Stream.concat(Stream.of("code", "channel", "class"), headings).toArray(String[]::new));
    for (Row row : rows) {
      Recovery r = row.recovery();
      Stream<String> figures =
          Stream.of(r.recovered(), r.residual(), r.success(), r.overhead())
              .flatMap(e -> Stream.of(e.mean(), e.low(), e.high()))
              .map(value -> value.isNaN() ? "" : Table.fixed(value, 9));
      table.add(
          Stream.concat(Stream.of(row.name(), row.channel().spec(), row.className()), figures)
              .toArray(String[]::new));
    }
    return table.csv();
  }

  /** Plots against the loss rate if each kind of channel comes with several, and else by name. */
  Plot plot() {
    Map<String, Long> kinds =
        channels.stream()
            .map(Channel::spec)
            .distinct()
            .collect(Collectors.groupingBy(SimulationReport::kind, Collectors.counting()));
    boolean numeric = kinds.values().stream().allMatch(count -> count > 1);
    String axis =
        "loss on the channel, %"
            + (kinds.size() == 1 ? " (" + kind(channels.get(0).spec()) + ")" : "");
    Plot plot =
        new Plot("Sources that stay lost", numeric ? axis : "channel", "residual loss, %")
            .logarithmic();
    if (!numeric) {
      plot.categories(channels.stream().map(Channel::spec).toList());
    }
    for (Row row : rows) {
      if (row.part() == 0) {
        plot.add(
            row.name() + (numeric && kinds.size() > 1 ? " on " + kind(row.channel().spec()) : ""),
            numeric ? 100 * row.loss() : channels.indexOf(row.channel()),
            100 * row.recovery().residual().mean());
      }
    }
    return plot;
  }

  private static String kind(String channel) {
    return channel.replaceFirst("(loss|lost)=[^,]*,?", "").replaceFirst(":$", "");
  }
}
