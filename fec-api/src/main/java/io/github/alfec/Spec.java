package io.github.alfec;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A parsed {@code name:key=value,...}. Lists are written {@code 24/36/40} and fractions {@code
 * 0.05} or {@code 5%}. Letter case and spaces don't matter. Immutable.
 *
 * <p>Every reader throws an {@link IllegalArgumentException} that names the key, the value and what
 * is allowed, when the key is missing or its value is wrong.
 */
public final class Spec {
  private static final Pattern WORD = Pattern.compile("[a-z][a-z0-9_-]*");
  private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");
  private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]{1,18}");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?([0-9]{1,40}(\\.[0-9]{0,140})?|\\.[0-9]{1,140})(e[+-]?[0-9]{1,2})?");

  /** Every decimal of 15 digits survives the trip through a double, so canonical specs do too. */
  private static final MathContext PRECISION = new MathContext(15);

  private final String name;
  private final Map<String, String> values;

  private Spec(String name, Map<String, String> values) {
    this.name = name;
    this.values = values;
  }

  /**
   * Parses a spec, without looking at what its name and keys mean.
   *
   * @param text the spec
   * @return its parts
   * @throws IllegalArgumentException if it is malformed or repeats a key
   */
  public static Spec parse(String text) {
    String[] parts = SPACES.matcher(text).replaceAll("").toLowerCase(Locale.ROOT).split(":", 2);
    if (!WORD.matcher(parts[0]).matches()) {
      throw new IllegalArgumentException("'" + text + "' is not a spec; write name:key=value,...");
    }
    Spec spec = new Spec(parts[0], new LinkedHashMap<>());
    if (parts.length == 2 && !parts[1].isEmpty()) {
      for (String pair : parts[1].split(",", -1)) {
        String[] sides = pair.split("=", -1);
        if (sides.length != 2 || !WORD.matcher(sides[0]).matches() || sides[1].isEmpty()) {
          throw spec.error("'" + pair + "' is not key=value");
        }
        if (spec.values.put(sides[0], sides[1]) != null) {
          throw spec.error(sides[0] + " is given twice");
        }
      }
    }
    return spec;
  }

  /**
   * Checks the keys against a codec's and fills in its defaults, ready for {@link Codec#create}.
   *
   * @param codec the codec that this spec names
   * @return the completed spec
   * @throws IllegalArgumentException listing the codec's keys, if there is another one
   */
  public Spec withDefaults(Codec codec) {
    List<Codec.Parameter> parameters = codec.parameters();
    allowOnly(parameters.stream().map(Codec.Parameter::name).toArray(String[]::new));
    Map<String, String> filled = new LinkedHashMap<>(values);
    for (Codec.Parameter parameter : parameters) {
      if (parameter.defaultValue() != null) {
        filled.putIfAbsent(parameter.name(), parameter.defaultValue());
      }
    }
    return new Spec(name, filled);
  }

  /**
   * Refuses unknown keys.
   *
   * @param keys the keys that may be present
   * @throws IllegalArgumentException listing them, if there is another one
   */
  public void allowOnly(String... keys) {
    for (String key : values.keySet()) {
      if (!Arrays.asList(keys).contains(key)) {
        throw error("unknown key '" + key + "'; the keys are " + String.join(", ", keys));
      }
    }
  }

  /**
   * Returns the part before the colon.
   *
   * @return the name, in lower case
   */
  public String name() {
    return name;
  }

  /**
   * Tells whether a key is present.
   *
   * @param key in lower case
   * @return whether it has a value
   */
  public boolean has(String key) {
    return values.containsKey(key);
  }

  /**
   * Reads a value as text.
   *
   * @param key in lower case
   * @return the value, in lower case and without spaces
   */
  public String text(String key) {
    String value = values.get(key);
    if (value == null) {
      throw error(key + " is missing; add " + key + "=...");
    }
    return value;
  }

  /**
   * Reads one of a set of words.
   *
   * @param <E> the set
   * @param key in lower case
   * @param type an enum whose constants are the words
   * @return the constant of that name, in any letter case
   */
  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    String value = text(key);
    StringJoiner words = new StringJoiner(", ");
    for (E constant : type.getEnumConstants()) {
      String word = constant.name().toLowerCase(Locale.ROOT);
      if (word.equals(value)) {
        return constant;
      }
      words.add(word);
    }
    throw error(key + "=" + value + " must be one of " + words);
  }

  /**
   * Reads a whole number.
   *
   * @param key in lower case
   * @param min the least allowed
   * @param max the most allowed
   * @return the value
   */
  public int integer(String key, int min, int max) {
    return parseInteger(key, text(key), min, max);
  }

  /**
   * Reads a list of whole numbers.
   *
   * @param key in lower case
   * @param min the least allowed for each
   * @param max the most allowed for each
   * @return one or more values
   */
  public int[] integers(String key, int min, int max) {
    return items(key).mapToInt(item -> parseInteger(key, item, min, max)).toArray();
  }

  /**
   * Reads a decimal or a percentage, to 15 significant digits.
   *
   * @param key in lower case
   * @param min the least allowed
   * @param max the most allowed
   * @return the value
   */
  public double number(String key, double min, double max) {
    return parseNumber(key, text(key), min, max);
  }

  /**
   * Reads a list of decimals or percentages, each to 15 significant digits.
   *
   * @param key in lower case
   * @param min the least allowed for each
   * @param max the most allowed for each
   * @return one or more values
   */
  public double[] numbers(String key, double min, double max) {
    return items(key).mapToDouble(item -> parseNumber(key, item, min, max)).toArray();
  }

  /**
   * Writes a number for a canonical spec, the same way on every JDK.
   *
   * @param value a finite number
   * @return a plain decimal of at most 15 significant digits
   */
  public static String format(double value) {
    return new BigDecimal(value).round(PRECISION).stripTrailingZeros().toPlainString();
  }

  /**
   * Makes the exception for parameters that cannot work together.
   *
   * @param problem names the values and the limit
   * @return an exception whose message starts with this spec's name
   */
  public IllegalArgumentException error(String problem) {
    return new IllegalArgumentException(name + ": " + problem);
  }

  private Stream<String> items(String key) {
    return Arrays.stream(text(key).split("/", -1));
  }

  private int parseInteger(String key, String item, int min, int max) {
    if (INTEGER.matcher(item).matches()) {
      long value = Long.parseLong(item);
      if (value >= min && value <= max) {
        return (int) value;
      }
    }
    throw error(key + "=" + item + " must be a whole number from " + min + " to " + max);
  }

  private double parseNumber(String key, String item, double min, double max) {
    boolean percent = item.endsWith("%");
    String digits = percent ? item.substring(0, item.length() - 1) : item;
    String hint = "";
    if (DECIMAL.matcher(digits).matches()) {
      BigDecimal decimal = new BigDecimal(digits).movePointLeft(percent ? 2 : 0).round(PRECISION);
      // Through text, because BigDecimal.doubleValue rounds differently from one JDK to another.
      double value = Double.parseDouble(decimal.toString());
      if (value >= min && value <= max && (value == 0 || Math.abs(value) > 1e-100)) {
        return value;
      }
      hint =
          !percent && max == 1 && value > 1 && value <= 100 ? "; did you mean " + item + "%?" : "";
    }
    throw error(
        key + "=" + item + " must be a number from " + format(min) + " to " + format(max) + hint);
  }

  @Override
  public String toString() {
    StringJoiner pairs = new StringJoiner(",", name + ":", "").setEmptyValue(name);
    values.forEach((key, value) -> pairs.add(key + "=" + value));
    return pairs.toString();
  }
}
