package io.github.alfec.core.kernel;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The choice between the plain kernel and the Vector API one, and of how the latter multiplies. It
 * is made once. The system properties {@code alfec.kernel} ({@code auto}, {@code plain} or {@code
 * vector}) and {@code alfec.multiply} ({@code auto}, {@code xor} or {@code shuffle}) override it.
 */
public final class Kernel {
  private static final String KERNEL = "alfec.kernel";
  private static final String MULTIPLY = "alfec.multiply";
  private static final Kernel CHOSEN = chooseAndLog();

  private final @Nullable Vectors vectors;
  private final boolean shuffles;
  private final String reason;
  private final boolean usable;

  /** The way into the vector kernel, whose classes load only if the Vector API is there. */
  interface Vectors {
    int bits();

    SymbolStore newStore(int symbolSize, int usualSlots, boolean shuffles);
  }

  private Kernel(@Nullable Vectors vectors, boolean shuffles, String reason, boolean usable) {
    this.vectors = vectors;
    this.shuffles = shuffles;
    this.reason = reason;
    this.usable = usable;
  }

  /** Returns the kernel of this JVM. */
  public static Kernel chosen() {
    if (!CHOSEN.usable) {
      throw new IllegalStateException(CHOSEN.reason);
    }
    return CHOSEN;
  }

  /** Returns {@code plain} or {@code vector}. */
  public String name() {
    return vectors == null ? "plain" : "vector";
  }

  /** Returns the name, the width of a vector, and how it multiplies. */
  public String description() {
    return vectors == null
        ? "plain kernel"
        : "vector kernel (" + vectors.bits() + " bits, " + (shuffles ? "shuffle" : "xor") + ")";
  }

  /**
   * Makes an empty store that will usually hold so many symbols, and never 8 times that plus 256.
   */
  public SymbolStore newStore(int symbolSize, int usualSlots) {
    // The vector kernel keeps all in one array, whose length is an int.
    return vectors == null || (8L * usualSlots + 256) * (symbolSize + 512L) > Integer.MAX_VALUE
        ? new PlainStore(symbolSize)
        : vectors.newStore(symbolSize, usualSlots, shuffles);
  }

  /** Returns this kernel with each way to multiply that its vectors allow, for tests. */
  List<Kernel> withEachMethod() {
    Kernel xor = new Kernel(vectors, false, reason, usable);
    return vectors != null && fitsTables(vectors)
        ? List.of(xor, new Kernel(vectors, true, reason, usable))
        : List.of(xor);
  }

  private static boolean fitsTables(Vectors vectors) {
    return vectors.bits() == Byte.SIZE * ShuffleTables.SIZE;
  }

  private static Kernel chooseAndLog() {
    Kernel kernel =
        choose(System.getProperty(KERNEL, "auto"), System.getProperty(MULTIPLY, "auto"));
    if (kernel.usable) {
      LoggerFactory.getLogger(Kernel.class)
          .info("alfec uses the {}: {}", kernel.description(), kernel.reason);
    }
    return kernel;
  }

  private static Kernel choose(String wish, String multiply) {
    String setting = KERNEL + "=" + wish;
    String method = multiply.strip().toLowerCase(Locale.ROOT);
    if (!method.matches("auto|xor|shuffle")) {
      return refused(MULTIPLY + "=" + multiply + " must be one of auto, xor, shuffle");
    }
    return switch (wish.strip().toLowerCase(Locale.ROOT)) {
      case "plain" -> plain(setting);
      case "vector" -> {
        Kernel forced = tryVector(true, method);
        yield forced.vectors != null || !forced.usable
            ? forced
            : refused(setting + ", but " + forced.reason);
      }
      case "auto" -> tryVector(false, method);
      default -> refused(setting + " must be one of auto, plain, vector");
    };
  }

  private static Kernel tryVector(boolean forced, String method) {
    Optional<Module> module = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (module.isEmpty()) {
      return plain("the JVM runs without --add-modules jdk.incubator.vector");
    }
    Optional<String> obstacle = forced ? Optional.empty() : Jvm.obstacleToVectors();
    if (obstacle.isPresent()) {
      return plain(obstacle.get());
    }
    try {
      Kernel.class.getModule().addReads(module.get());
      Vectors vectors =
          Class.forName(Kernel.class.getPackageName() + ".VectorKernel")
              .asSubclass(Vectors.class)
              .getDeclaredConstructor()
              .newInstance();
      if (method.equals("shuffle") && !fitsTables(vectors)) {
        return refused(
            MULTIPLY + "=shuffle needs vectors of 512 bits, and these have " + vectors.bits());
      }
      // Shuffles beat XOR only where one instruction takes a whole table.
      boolean shuffles = fitsTables(vectors) && Jvm.hasVbmi();
      return new Kernel(
          vectors,
          method.equals("auto") ? shuffles : method.equals("shuffle"),
          forced ? KERNEL + "=vector" : "the Vector API and C2 are present",
          true);
    } catch (ReflectiveOperationException | LinkageError e) {
      return plain("this JDK's Vector API does not link: " + e);
    }
  }

  private static Kernel plain(String reason) {
    return new Kernel(null, false, reason, true);
  }

  private static Kernel refused(String reason) {
    return new Kernel(null, false, reason, false);
  }
}
