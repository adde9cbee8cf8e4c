package io.github.alfec.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes, rates and times, as people write and read them. */
public final class Units {
  static final long MILLISECOND = 1_000_000;

  /** In nanoseconds. */
  public static final long SECOND = 1_000_000_000;

  private static final Pattern AMOUNT =
      Pattern.compile("\\s*(\\d+\\.?\\d*|\\.\\d+)\\s*([a-z/]*)\\s*");
  private static final String PREFIXES = "kmgt";

  private Units() {}

  /** Reads {@code 500M} or {@code 4GiB}, where K is 1024. */
  static long bytes(String option, String text) {
    return (long) scaled(option, text, "([kmgt]?)(i?b)?", 1024, "a size such as 500M or 8G");
  }

  /** Reads {@code 50M} or {@code 50Mbit/s}, where K is 1000. */
  static double bitsPerSecond(String option, String text) {
    String wanted = "bits a second, such as 800k or 50M";
    double rate = scaled(option, text, "([kmgt]?)(bit/s|bit|bps)?", 1000, wanted);
    if (text.contains("Bps")) {
      throw refusal(option, text, wanted);
    }
    if (rate < 1000) {
      throw new IllegalArgumentException(option + " " + text + " is under 1k; it takes " + wanted);
    }
    return rate;
  }

  /** Reads {@code 100ms}, {@code 2s} or {@code 5min}; a bare number is in the given unit. */
  public static long nanos(String option, String text, long bareUnit) {
    if (text.matches("\\+?(Infinity|(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?)")) {
      return Math.round(Double.parseDouble(text) * bareUnit);
    }
    String wanted = "a time such as 100ms or 2s";
    Matcher amount = amount(option, text, wanted);
    long unit =
        switch (amount.group(2)) {
          case "" -> bareUnit;
          case "us" -> 1000;
          case "ms" -> 1_000_000;
          case "s", "sec" -> 1_000_000_000;
          case "min" -> 60_000_000_000L;
          case "h" -> 3_600_000_000_000L;
          default -> throw refusal(option, text, wanted);
        };
    return (long) new BigDecimal(amount.group(1)).multiply(BigDecimal.valueOf(unit)).doubleValue();
  }

  /** Reads a time whose bare number is in milliseconds. */
  static Duration duration(String option, String text) {
    return Duration.ofNanos(nanos(option, text, MILLISECOND));
  }

  /** Writes bits a second with three digits or so. */
  static String rate(double bits) {
    return bits < 1e6
        ? String.format(Locale.ROOT, "%.1f kbit/s", bits / 1e3)
        : String.format(Locale.ROOT, "%.2f Mbit/s", bits / 1e6);
  }

  /** Writes a size with three digits or so. */
  static String size(long bytes) {
    int power = Math.min(4, (63 - Long.numberOfLeadingZeros(Math.max(1, bytes))) / 10);
    return power == 0
        ? bytes + " bytes"
        : String.format(
            Locale.ROOT, "%.1f %siB", bytes / Math.pow(1024, power), "KMGT".charAt(power - 1));
  }

  private static double scaled(String option, String text, String units, int base, String wanted) {
    Matcher amount = amount(option, text, wanted);
    Matcher unit = Pattern.compile(units).matcher(amount.group(2));
    if (!unit.matches()) {
      throw refusal(option, text, wanted);
    }
    int power = unit.group(1).isEmpty() ? 0 : PREFIXES.indexOf(unit.group(1)) + 1;
    return Double.parseDouble(amount.group(1)) * Math.pow(base, power);
  }

  private static Matcher amount(String option, String text, String wanted) {
    Matcher amount = AMOUNT.matcher(text.toLowerCase(Locale.ROOT));
    if (!amount.matches()) {
      throw refusal(option, text, wanted);
    }
    return amount;
  }

  private static IllegalArgumentException refusal(String option, String text, String wanted) {
    return new IllegalArgumentException(option + " takes " + wanted + ", not '" + text + "'");
  }
}
