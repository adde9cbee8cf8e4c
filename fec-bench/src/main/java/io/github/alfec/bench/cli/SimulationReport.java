package io.github.alfec.bench.cli;

import io.github.alfec.Code;
import io.github.alfec.bench.report.Plot;
import io.github.alfec.bench.report.Table;
import io.github.alfec.bench.sim.Channel;
import io.github.alfec.bench.sim.Recovery;
import io.github.alfec.stream.wire.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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
          r.overhead().percent(2));
    }
    return table.text();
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

  /** Plots against the loss rate if that is all that tells the channels apart, and else by name. */
  Plot plot() {
    Set<String> kinds =
        channels.stream()
            .map(
                channel ->
                    channel.spec().replaceFirst("(loss|lost)=[^,]*,?", "").replaceFirst(":$", ""))
            .collect(Collectors.toSet());
    boolean numeric = kinds.size() == 1 && channels.size() > 1;
    Plot plot =
        new Plot(
            "Sources that stay lost",
            numeric ? "loss on the channel, % (" + kinds.iterator().next() + ")" : "channel",
            "residual loss, %");
    if (!numeric) {
      plot.categories(channels.stream().map(Channel::spec).toList());
    }
    for (Row row : rows) {
      if (row.part() == 0) {
        plot.add(
            row.name(),
            numeric ? 100 * row.loss() : channels.indexOf(row.channel()),
            100 * row.recovery().residual().mean());
      }
    }
    return plot;
  }
}
