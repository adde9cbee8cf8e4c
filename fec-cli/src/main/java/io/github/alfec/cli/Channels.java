package io.github.alfec.cli;

import io.github.alfec.plan.Channel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The {@code --channel} option: a model, or the losses of a capture. */
public final class Channels {
  static final String HELP =
      "uniform:loss=5%%, gilbert:loss=5%%,burst=5, exact:lost=13 or trace:FILE.";
  static final String PORT_HELP =
      "The media port of a trace; by default that of its busiest stream.";

  private Channels() {}

  /**
   * Reads one.
   *
   * @param text the option's value
   * @param port a trace's media port, or null for that of its busiest stream
   * @param warnings takes warnings about a trace's capture
   * @return the channel
   * @throws IOException if a trace cannot be read
   */
  public static Channel of(String text, @Nullable Integer port, Consumer<String> warnings)
      throws IOException {
    String[] parts = text.split(":", 2);
    if (parts.length == 2 && parts[0].strip().equalsIgnoreCase("trace")) {
      return CapturedLosses.read(Path.of(parts[1].strip()), port, warnings);
    }
    if (text.matches("(?i)\\s*(loss\\s*=\\s*)?[\\d.]+\\s*%?\\s*")) {
      String share = text.replaceAll("[^\\d.%]", "");
      throw new IllegalArgumentException(
          "--channel "
              + text
              + " names no model; write uniform:loss="
              + share
              + (share.matches("0.*|.*%") ? "" : "%"));
    }
    return Channel.of(text);
  }
}
