package io.github.alfec.stream;

import io.github.alfec.Spec;
import io.github.alfec.stream.datagram.DatagramFraming;
import io.github.alfec.stream.rtp.RtpFraming;
import io.github.alfec.stream.ts.TsFraming;
import io.github.alfec.stream.wire.Configurable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** Finds framings by name: this module's own, and those provided as services. */
public final class Framings {
  private static final Map<String, String> ARTIFACTS =
      Map.of(
          "cop3",
          "fec-cop3",
          "cop3-staggered",
          "fec-cop3",
          "rlc",
          "fec-rlc",
          "flexfec-03",
          "fec-webrtc",
          "flexfec",
          "fec-webrtc",
          "ulpfec",
          "fec-webrtc",
          "red",
          "fec-webrtc");

  private Framings() {}

  /**
   * Finds a framing.
   *
   * @param name {@code datagram}, {@code rtp} or {@code ts}; with fec-cop3, {@code cop3} and {@code
   *     cop3-staggered}; with fec-rlc, {@code rlc}; with fec-webrtc, {@code flexfec-03}, {@code
   *     flexfec}, {@code ulpfec} and {@code red}. Parameters are written as in a code's spec, as in
   *     {@code ulpfec:pt=122}
   * @return the framing
   * @throws IllegalArgumentException listing those present, if there is none of that name; or if a
   *     parameter is unknown or out of range
   */
  public static Framing of(String name) {
    List<Framing> all =
        new ArrayList<>(List.of(new DatagramFraming(), new RtpFraming(), new TsFraming()));
    ServiceLoader.load(Framing.class, Framing.class.getClassLoader()).forEach(all::add);
    String whole = name.strip().toLowerCase(Locale.ROOT);
    String wanted = whole.split(":", 2)[0].strip();
    for (Framing framing : all) {
      if (framing.name().equals(whole)) {
        return framing;
      }
    }
    for (Framing framing : all) {
      if (framing.name().equals(wanted)) {
        if (framing instanceof Configurable configurable) {
          return configurable.with(Spec.parse(name));
        }
        throw new IllegalArgumentException("the framing " + wanted + " takes no parameters");
      }
    }
    String artifact = ARTIFACTS.get(wanted);
    throw new IllegalArgumentException(
        "unknown framing '"
            + name
            + "'; framings present: "
            + all.stream().map(Framing::name).collect(Collectors.joining(", "))
            + (artifact == null ? "" : "; add the artifact io.github.alfec:" + artifact));
  }
}
