package io.github.alfec.cli;

import io.github.alfec.Codes;
import io.github.alfec.cli.capture.Content;
import io.github.alfec.cli.capture.Selection;
import io.github.alfec.cli.relay.Input;
import io.github.alfec.cli.relay.Mtu;
import io.github.alfec.cli.relay.Output;
import io.github.alfec.cli.relay.Relay;
import io.github.alfec.cli.relay.Stage;
import io.github.alfec.cli.relay.UdpAddress;
import io.github.alfec.cli.relay.UdpInput;
import io.github.alfec.cli.relay.UdpOutput;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * What {@code protect} and {@code repair} share: their ends, their counters and their clean stop.
 */
abstract class RelayCommand extends Subcommand {
  /** For a capture made from a file that has no ports. */
  static final int DEFAULT_PORT = 5000;

  @Option(
      names = "--in",
      required = true,
      paramLabel = "SRC",
      description =
          "udp://[SOURCE@]HOST:PORT (or rtp://), a capture or, to protect with ts, a transport"
              + " stream file.")
  String in = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DST",
      description = "udp://HOST:PORT (or rtp://), a capture or, to repair with ts, a .ts file.")
  String out = "";

  @Option(
      names = "--framing",
      paramLabel = "F",
      description =
          "datagram (default), rtp, cop3, cop3-staggered, ts, rlc, flexfec-03, flexfec, ulpfec or"
              + " red; with any parameters, as ulpfec:pt=122,red=123.")
  private @Nullable String framingName;

  @Option(
      names = "--sdp",
      paramLabel = "FILE",
      description = "Take a WebRTC framing and its parameters from an offer or answer.")
  private @Nullable Path sdp;

  @Option(
      names = "--port",
      description =
          "The media port of a capture; by default that of the busiest stream that fits the"
              + " framing.")
  @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "[SOURCE@]ADDRESS",
      description = "The destination to read from a capture; by default the port's busiest.")
  private @Nullable String host;

  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description =
          "The interface for multicast and link-local addresses; by default the one that routing"
              + " gives.")
  private @Nullable String interfaceName;

  @Option(names = "--ttl", description = "Hops for multicast output. Default: ${DEFAULT-VALUE}.")
  private int ttl = 1;

  @Option(
      names = "--idle-exit",
      paramLabel = "TIME",
      description = "Stop this long after the last live datagram; by default run until Ctrl-C.")
  private @Nullable String idleExit;

  /** Checks the options, before anything is opened. */
  abstract void check(Framing framing);

  abstract Input openInput(Framing framing) throws IOException;

  abstract Output openOutput(Framing framing, int mediaPort) throws IOException;

  abstract Stage stage(Framing framing, Input input, Relay relay);

  static boolean isTs(Framing framing) {
    return framing.name().equals("ts");
  }

  /** Returns a framing's name without its parameters. */
  static String family(Framing framing) {
    return framing.name().split(":", 2)[0];
  }

  static boolean isTsName(String name) {
    return !UdpAddress.isMeant(name) && name.toLowerCase(Locale.ROOT).matches(".*\\.(ts|m2ts|mts)");
  }

  /** Returns what the media port of a framing carries, before or after protection. */
  static Content content(Framing framing, boolean isProtected) {
    return switch (family(framing)) {
      case "rlc" -> isProtected ? Content.PROTECTED_RLC : Content.ANY;
      case "datagram" -> isProtected ? Content.PROTECTED_DATAGRAMS : Content.ANY;
      case "ts" -> isProtected ? Content.PROTECTED_TS : Content.TRANSPORT_STREAM;
      default -> Content.RTP;
    };
  }

  /** Refuses the option that only a capture has a use for. */
  final void checkNoHost() {
    if (host != null) {
      throw new IllegalArgumentException(
          "--host chooses a stream of a capture, and " + in + " is not a capture");
    }
  }

  final Input datagramInput(List<Integer> offsets, Content content) throws IOException {
    if (!UdpAddress.isMeant(in)) {
      return Input.capture(Path.of(in), Selection.of(content, port, host), offsets, this::warn);
    }
    checkNoHost();
    return new UdpInput(UdpAddress.parse(in, offsets, interfaceName), offsets, this::warn);
  }

  /** Opens the output; {@code growth} is as for {@link Mtu#watch}. */
  final Output datagramOutput(List<Integer> offsets, int mediaPort, @Nullable Integer growth)
      throws IOException {
    if (!UdpAddress.isMeant(out)) {
      return Mtu.ETHERNET.watch(Output.capture(Path.of(out), mediaPort), growth, this::warn);
    }
    UdpAddress target = UdpAddress.parse(out, offsets, interfaceName);
    return Mtu.towards(target).watch(new UdpOutput(target, ttl, this::warn), growth, this::warn);
  }

  @Override
  public final Integer call() throws IOException {
    Framing framing =
        sdp != null
            ? SdpFile.framing(sdp, framingName)
            : Framings.of(framingName == null ? "datagram" : framingName);
    if (sdp != null) {
      note("framing " + framing.name());
    }
    if ((port != null && (port < 1 || port > 0xffff)) || ttl < 0 || ttl > 255 || idleNanos() <= 0) {
      throw new IllegalArgumentException(
          "--port must be from 1 to 65535, --ttl from 0 to 255, and --idle-exit positive");
    }
    checkNotAnAddress("--in", in);
    checkNotAnAddress("--out", out);
    check(framing);
    if (withoutScheme(in).equals(withoutScheme(out))
        || (isFile(in) && isFile(out) && Files.isSameFile(Path.of(in), Path.of(out)))) {
      throw new IllegalArgumentException("--in and --out are the same: " + out);
    }
    if (UdpAddress.isMeant(out)) {
      return relay(framing, null);
    }
    Path target = Path.of(out);
    checkWritable(target);
    if (UdpAddress.isMeant(in)
        || (Files.exists(target)
            && !Files.isRegularFile(target, java.nio.file.LinkOption.NOFOLLOW_LINKS))) {
      return relay(framing, null);
    }
    // From file to file the result takes its name only on success, so a failure destroys nothing.
    Path partial =
        target.resolveSibling("." + ProcessHandle.current().pid() + "." + target.getFileName());
    out = partial.toString();
    try {
      return relay(framing, target);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private long idleNanos() {
    return idleExit == null ? Long.MAX_VALUE : Units.nanos("--idle-exit", idleExit, Units.SECOND);
  }

  private static String withoutScheme(String name) {
    return name.replaceFirst("(?i)^(udp|rtp)://@?", "://");
  }

  private static boolean isFile(String name) {
    return !UdpAddress.isMeant(name) && Files.exists(Path.of(name));
  }

  @SuppressWarnings("try")
  private void run(Relay relay, Stage stage, boolean listens) throws IOException {
    if (!listens && UdpAddress.isMeant(out)) {
      Codes.warmUp();
    }
    try (BackgroundWarmUp warmUp =
        listens
            ? new BackgroundWarmUp(() -> note("listening on " + in + "; Ctrl-C stops"))
            : null) {
      relay.run(stage, idleNanos(), this::note);
    }
  }

  /** These formats do not carry their parameters, so a mismatch shows only as lack of repair. */
  private void suggestParameters(Framing framing) {
    String cause =
        switch (family(framing)) {
          case "rlc" -> "the sender's symbol and field";
          case "ulpfec" -> "the sender's payload types, pt and any red, or --sdp";
          case "flexfec-03", "flexfec", "red" -> "the sender's payload type, pt, or --sdp";
          default -> null;
        };
    if (cause != null && sdp == null) {
      warn("nothing was repaired with " + framing.name() + "; it needs " + cause);
    }
  }

  private int relay(Framing framing, @Nullable Path finalName) throws IOException {
    try (Input input = openInput(framing);
        CleanStop stop = new CleanStop()) {
      Stage stage;
      Relay relay;
      Output output = openOutput(framing, port != null && input.isLive() ? port : input.port());
      try (output) {
        relay = new Relay(input, output, !input.isLive() && UdpAddress.isMeant(out));
        stage = stage(framing, input, relay);
        stop.onSignal(relay::stop);
        run(relay, stage, input.isLive());
      }
      note(relay.counters(stage));
      if (stage.repairedNothing()) {
        suggestParameters(framing);
      }
      if (stage.foundNothing() && !input.isLive()) {
        throw new IOException(
            in
                + " has nothing for the "
                + framing.name()
                + " framing on port "
                + input.port()
                + "; check --framing and --port");
      }
      if (output.sentNothing() && !input.isLive()) {
        throw new IOException("no datagram could be sent to " + out);
      }
      if (finalName != null) {
        Files.move(Path.of(out), finalName, StandardCopyOption.ATOMIC_MOVE);
      }
      stop.succeeded();
      return 0;
    }
  }
}
