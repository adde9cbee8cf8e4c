package io.github.alfec;

import io.github.alfec.provider.WarmUp;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds codes by name, among the providers on the class path and the module path. */
public final class Codes {
  private static final Map<String, String> ARTIFACTS =
      Map.ofEntries(
          Map.entry("lt", "fec-lt"),
          Map.entry("nrlt", "fec-lt"),
          Map.entry("uep", "fec-lt"),
          Map.entry("sec", "fec-nec"),
          Map.entry("nec", "fec-nec"),
          Map.entry("ldgm", "fec-ldgm"),
          Map.entry("ldbogm", "fec-ldgm"),
          Map.entry("staircase", "fec-ldgm"),
          Map.entry("rs", "fec-prs"),
          Map.entry("prs", "fec-prs"),
          Map.entry("raptorq", "fec-raptorq"),
          Map.entry("rlc", "fec-rlc"),
          Map.entry("masks", "fec-webrtc"),
          Map.entry("cop3", "fec-cop3"));

  private Codes() {}

  /**
   * Builds the code that a spec names. Build it once and share it.
   *
   * @param spec for example {@code rs:k=80,n=100,matrix=cauchy}; see {@link Spec}
   * @return the code
   * @throws IllegalArgumentException if the spec is malformed, its code is not present, or its
   *     parameters cannot work
   */
  public static Code of(String spec) {
    return create(Spec.parse(spec), codecs());
  }

  /**
   * Builds the code that a spec names, with a provider from a given class loader.
   *
   * @param spec as for {@link #of(String)}
   * @param loader where to look for providers
   * @return the code
   * @throws IllegalArgumentException as for {@link #of(String)}
   */
  public static Code of(String spec, ClassLoader loader) {
    return create(Spec.parse(spec), codecs(loader));
  }

  /**
   * Lists the providers that this library's class loader or the thread's context loader can see.
   *
   * @return the providers, sorted by name
   */
  public static List<Codec> codecs() {
    Map<String, Codec> found = new TreeMap<>();
    ClassLoader own = Codes.class.getClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    collect(own, found);
    if (context != null && !context.equals(own)) {
      collect(context, found);
    }
    return List.copyOf(found.values());
  }

  /**
   * Lists the providers that a class loader can see.
   *
   * @param loader where to look
   * @return the providers, sorted by name
   */
  public static List<Codec> codecs(ClassLoader loader) {
    Map<String, Codec> found = new TreeMap<>();
    collect(loader, found);
    return List.copyOf(found.values());
  }

  /**
   * Runs the arithmetic of all codes until the JIT has compiled it, so that a live stream's first
   * blocks are not slow. It matters most with the Vector API, which is slower than none until then.
   * Call it once at start-up, on any thread. It takes up to about two seconds, and ends early if
   * the thread is interrupted. On a busy machine it gives up after five, and may be called again.
   */
  public static void warmUp() {
    ServiceLoader.load(WarmUp.class, Codes.class.getClassLoader()).forEach(WarmUp::run);
  }

  private static void collect(@Nullable ClassLoader loader, Map<String, Codec> found) {
    for (Codec codec : ServiceLoader.load(Codec.class, loader)) {
      found.putIfAbsent(codec.name(), codec);
    }
  }

  private static Code create(Spec spec, List<Codec> codecs) {
    for (Codec codec : codecs) {
      if (codec.name().equals(spec.name())) {
        return codec.create(spec.withDefaults(codec));
      }
    }
    String artifact = ARTIFACTS.get(spec.name());
    throw new IllegalArgumentException(
        "unknown code '"
            + spec.name()
            + "'; codes present: "
            + (codecs.isEmpty()
                ? "none"
                : codecs.stream().map(Codec::name).collect(Collectors.joining(", ")))
            + "; add the artifact "
            + (artifact != null
                ? "io.github.alfec:" + artifact
                : "that provides it (ours are "
                    + String.join(", ", new TreeSet<>(ARTIFACTS.values()))
                    + ")"));
  }
}
