package io.github.alfec.cli.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategorySeries;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;

/** A line chart, saved as SVG or PNG. */
public final class Plot {
  /** Okabe and Ito's colours, which readers with any kind of colour vision can tell apart. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9, 0x000000, 0x999999
  };

  private static final int WIDTH = 860;
  private static final int HEIGHT = 440;

  private final String title;
  private final String xTitle;
  private final String yTitle;
  private final Map<String, TreeMap<Double, Double>> series = new LinkedHashMap<>();
  private List<String> categories = List.of();
  private boolean logarithmic;

  /** Starts an empty chart. */
  public Plot(String title, String xTitle, String yTitle) {
    this.title = title;
    this.xTitle = xTitle;
    this.yTitle = yTitle;
  }

  /** Refuses a file name that is of neither kind. */
  public static void checkName(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(svg|png)")) {
      throw new IllegalArgumentException("the plot " + file + " must end in .svg or .png");
    }
  }

  /** Makes the y axis logarithmic. Points at zero are then left out, unless there are no others. */
  public Plot logarithmic() {
    logarithmic = true;
    return this;
  }

  /** Labels x = 0, 1, 2... with names. */
  public void categories(List<String> names) {
    categories = List.copyOf(names);
  }

  /** Adds a point to a line. */
  public void add(String line, double x, double y) {
    series.computeIfAbsent(line, name -> new TreeMap<>()).put(x, y);
  }

  /** Draws the chart. */
  public void save(Path file) throws IOException {
    checkName(file);
    System.setProperty("java.awt.headless", "true");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
        BitmapEncoder.saveBitmap(chart(), out, BitmapEncoder.BitmapFormat.PNG);
      } else {
        VectorGraphicsEncoder.saveVectorGraphic(
            chart(), out, VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
      }
    } catch (LinkageError | InternalError e) {
      throw new IOException(
          "cannot draw " + file + ": this JDK finds no fonts; install fontconfig and a font", e);
    }
    Files.write(file, out.toByteArray());
  }

  private Chart<?, ?> chart() {
    int height = HEIGHT + 22 * series.size();
    boolean log = logarithmic && values().anyMatch(y -> y > 0);
    Chart<? extends AxesChartStyler, ?> chart =
        categories.isEmpty() ? lines(height, log) : marks(height, log);
    String zeros = log ? " (zero is not drawn)" : " (all are zero)";
    chart.setTitle(title + (logarithmic && values().anyMatch(y -> y <= 0) ? zeros : ""));
    chart.setXAxisTitle(xTitle);
    chart.setYAxisTitle(yTitle);
    AxesChartStyler styler = chart.getStyler();
    styler
        .setPlotGridLinesColor(new Color(0xeeeeee))
        .setPlotGridLinesStroke(new BasicStroke(1))
        .setLocale(Locale.ROOT);
    styler
        .setChartBackgroundColor(Color.WHITE)
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendBorderColor(Color.WHITE)
        .setSeriesColors(Arrays.stream(COLOURS).mapToObj(Color::new).toArray(Color[]::new));
    if (log) {
      // Whole decades, so that at least two are labelled.
      double least = Math.floor(Math.log10(values().filter(y -> y > 0).min().orElseThrow()) - 1e-9);
      double most = Math.ceil(Math.log10(values().max().orElseThrow()) + 1e-9);
      styler
          .setYAxisLogarithmic(true)
          .setYAxisMin(Math.pow(10, least))
          .setYAxisMax(Math.pow(10, most));
      styler.setYAxisDecimalPattern("0.##########");
    }
    return chart;
  }

  private DoubleStream values() {
    return series.values().stream().flatMap(points -> points.values().stream()).mapToDouble(y -> y);
  }

  private XYChart lines(int height, boolean log) {
    XYChart chart = new XYChart(WIDTH, height);
    series.forEach(
        (name, points) ->
            chart
                .addSeries(name, List.copyOf(points.keySet()), drawn(points.values().stream(), log))
                .setLineStyle(new BasicStroke(2)));
    return chart;
  }

  /** Draws marks and no lines, since nothing lies between two categories. */
  private CategoryChart marks(int height, boolean log) {
    CategoryChart chart = new CategoryChart(WIDTH, height + (categories.size() > 3 ? 100 : 0));
    chart.getStyler().setDefaultSeriesRenderStyle(CategorySeries.CategorySeriesRenderStyle.Scatter);
    chart.getStyler().setXAxisLabelRotation(categories.size() > 3 ? 30 : 0).setMarkerSize(12);
    series.forEach(
        (name, points) ->
            chart.addSeries(
                name,
                categories,
                drawn(
                    IntStream.range(0, categories.size())
                        .mapToObj(x -> points.getOrDefault((double) x, Double.NaN)),
                    log)));
    return chart;
  }

  private static List<Double> drawn(Stream<Double> values, boolean log) {
    return values.map(y -> log && y <= 0 ? Double.NaN : y).toList();
  }
}
