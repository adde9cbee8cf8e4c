package io.github.alfec.bench.reproduce;

import static java.util.Objects.requireNonNull;

import io.github.alfec.cli.report.Plot;
import io.github.alfec.cli.report.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where an experiment records its tables, its figures and its plots. */
public final class Lab {
  private final double effort;
  private final @Nullable Path plots;
  private final List<Table> tables = new ArrayList<>();
  private final Map<String, Double> figures = new LinkedHashMap<>();
  private int reproduced;
  private int compared;

  /** Starts empty; an effort below 1 takes that share of the trials. */
  public Lab(double effort, @Nullable Path plots) {
    this.effort = effort;
    this.plots = plots;
  }

  /** Returns the tables. */
  public String text() {
    return tables.stream().map(Table::text).collect(Collectors.joining("\n"));
  }

  /** Returns the main figures by name, unrounded. */
  public Map<String, Double> figures() {
    return Collections.unmodifiableMap(figures);
  }

  /** Returns how many published figures were compared with ours. */
  public int compared() {
    return compared;
  }

  /** Returns how many of them were reproduced. */
  public int reproduced() {
    return reproduced;
  }

  int trials(int full) {
    return (int) Math.ceil(full * effort);
  }

  Table table(String... headings) {
    tables.add(new Table(headings));
    return tables.get(tables.size() - 1);
  }

  /** Records a figure, and returns it. */
  double figure(String name, double value) {
    figures.put(name, value);
    return value;
  }

  /** Records a figure, and adds it to a table of names and values. */
  void row(Table table, String name, double value, int decimals) {
    table.add(name, Table.fixed(figure(name, value), decimals));
  }

  /** Gives the verdict on a figure that was published, and on no other. */
  String against(double published, double ours, double tolerance) {
    boolean close = Math.abs(ours - published) <= tolerance;
    compared++;
    reproduced += close ? 1 : 0;
    return close ? "reproduced" : ours > published ? "no: ours is higher" : "no: ours is lower";
  }

  /** Records whether a claim without a figure holds. */
  String claim(String name, boolean holds) {
    figure(name, holds ? 1 : 0);
    return holds ? "holds" : "does not hold";
  }

  Optional<Path> file(String name) {
    return Optional.ofNullable(plots).map(folder -> folder.resolve(name));
  }

  void save(Plot plot, String name) throws IOException {
    if (plots != null) {
      plot.save(plots.resolve(name + ".svg"));
    }
  }

  /** Reads the rows of numbers, after the comments, of a CSV resource in this package. */
  static List<double[]> data(String name) throws IOException {
    try (InputStream in = requireNonNull(Lab.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(
              line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
          .toList();
    }
  }
}
