package io.github.alfec.core.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** What the running JVM and CPU can do, as far as they tell. Nothing is timed. */
final class Jvm {
  private Jvm() {}

  /**
   * Says why the Vector API would be emulated, hundreds of times slower than the plain kernel; or
   * nothing, if it is compiled.
   */
  static Optional<String> obstacleToVectors() {
    if (!System.getProperty("java.vm.name", "").contains("Server VM")) {
      return Optional.of("this is not HotSpot's server VM");
    }
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return Optional.of(
          "the module jdk.management is missing, which tells whether the JIT can compile vectors;"
              + " add it, or set -Dalfec.kernel=vector");
    }
    try {
      if (!hasC2()) {
        return Optional.of("the JVM's flags turn HotSpot's C2 compiler off");
      }
      return flag("UseAVX", "2").matches("[01]")
              || Integer.parseInt(flag("MaxVectorSize", "0")) < 16
          ? Optional.of("the CPU, or the JVM's flags, allow too little SIMD")
          : Optional.empty();
    } catch (LinkageError | SecurityException e) {
      return Optional.of("the JVM's flags cannot be read: " + e);
    }
  }

  /** Tells whether the CPU shuffles 64 bytes in one instruction. Only Linux says. */
  static boolean hasVbmi() {
    try (Stream<String> lines =
        Files.lines(Path.of("/proc/cpuinfo"), StandardCharsets.ISO_8859_1)) {
      return lines
          .filter(line -> line.startsWith("flags"))
          .findFirst()
          .orElse("")
          .concat(" ")
          .contains(" avx512vbmi ");
    } catch (IOException | UncheckedIOException | SecurityException unknown) {
      return false;
    }
  }

  /**
   * Returns a count of the bytes that the calling thread has allocated; -1 if that is not known.
   */
  static LongSupplier allocation() {
    try {
      return ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean threads
          ? threads::getCurrentThreadAllocatedBytes
          : () -> -1;
    } catch (LinkageError | UnsupportedOperationException unknown) {
      return () -> -1;
    }
  }

  private static boolean hasC2() {
    return flag("UseCompiler", "false").equals("true")
        && flag("UseJVMCICompiler", "false").equals("false")
        && !flag("CompilationMode", "default").equals("quick-only")
        && (flag("TieredCompilation", "false").equals("false")
            || flag("TieredStopAtLevel", "0").equals("4"));
  }

  private static String flag(String name, String whenAbsent) {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption(name)
          .getValue();
    } catch (IllegalArgumentException absent) {
      return whenAbsent;
    }
  }
}
