package io.github.alfec.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows of text, printed as an aligned Markdown table or as CSV. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  /** Starts a table with its headings. */
  public Table(String... headings) {
    add(headings);
  }

  /** Formats with a decimal point, whatever the locale. */
  public static String fixed(double value, int decimals) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** Formats a share as a percentage. */
  public static String percent(double share, int decimals) {
    return Double.isNaN(share) ? "-" : fixed(100 * share, decimals) + "%";
  }

  /** Formats with two significant digits and an exponent. */
  public static String scientific(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value);
  }

  /** Appends a row. */
  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  /** Returns the aligned form. */
  public String text() {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0))
            .toArray();
    StringBuilder out = new StringBuilder();
    for (int r = 0; r < rows.size(); r++) {
      for (int c = 0; c < widths.length; c++) {
        String cell = rows.get(r).get(c);
        out.append("| ").append(cell).append(" ".repeat(widths[c] - cell.length() + 1));
      }
      out.append("|\n");
      if (r == 0) {
        Arrays.stream(widths).forEach(width -> out.append('|').append("-".repeat(width + 2)));
        out.append("|\n");
      }
    }
    return out.toString();
  }

  /** Returns the CSV form. */
  public String csv() {
    return rows.stream()
        .map(row -> row.stream().map(Table::quote).collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  private static String quote(String cell) {
    return cell.matches("[^,\"\r\n]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }
}
