package io.github.alfec.cli;

import io.github.alfec.cli.capture.Content;
import io.github.alfec.cli.capture.Selection;
import io.github.alfec.cli.capture.UdpPacket;
import io.github.alfec.cli.relay.Input;
import io.github.alfec.cli.relay.UdpAddress;
import io.github.alfec.cli.relay.UdpInput;
import io.github.alfec.cli.report.Table;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.ReceiverOptions.Limit;
import io.github.alfec.stream.object.ObjectReceiver;
import io.github.alfec.stream.object.ObjectReceiver.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "receive",
    description =
        "Rebuilds a file from fec send, and succeeds only if its SHA-256 is right. Run again, it"
            + " goes on from what it had.")
final class ReceiveCommand extends Subcommand {

  @Option(
      names = "--in",
      required = true,
      paramLabel = "SRC",
      description = "udp://[SOURCE@]HOST:PORT, which may be a multicast group; or a capture.")
  private String in = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Replaced only by a whole file.")
  private Path out = Path.of("");

  @Option(
      names = "--max-size",
      paramLabel = "BYTES",
      description = "Refuse a longer file. Default: ${DEFAULT-VALUE}.")
  private String maxSize = "4G";

  @Option(
      names = "--sha256",
      paramLabel = "HEX",
      description = "Take only the file with this digest; by default the first one heard.")
  private @Nullable String sha256;

  @Option(
      names = "--idle-exit",
      paramLabel = "TIME",
      description =
          "Give up this long after the file's last datagram. Default: 10s, or a tenth of the"
              + " transfer's time if that is longer.")
  private @Nullable String idleExit;

  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description =
          "For multicast and link-local addresses; by default the one that routing gives.")
  private @Nullable String interfaceName;

  @Option(
      names = "--port",
      description = "The port to read from a capture; by default the busiest that has a file.")
  private @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "[SOURCE@]ADDRESS",
      description = "The destination to read from a capture; by default the port's busiest.")
  private @Nullable String host;

  @Option(
      names = "--limit",
      paramLabel = "NAME=N",
      description = "Raise a limit of the receiver, as a warning suggests.")
  private Map<Limit, Long> limits = new EnumMap<>(Limit.class);

  private volatile boolean stopped;

  @Override
  @SuppressWarnings("try")
  public Integer call() throws IOException {
    long maxLength = Units.bytes("--max-size", maxSize);
    long idle = idleExit == null ? -1 : Units.nanos("--idle-exit", idleExit, Units.SECOND);
    check(idle);
    // The limit on bytes bounds what a large k or n can cost.
    ReceiverOptions options =
        ReceiverOptions.defaults()
            .withLimit(Limit.SOURCES, 1 << 20)
            .withLimit(Limit.SYMBOLS, 1 << 24);
    for (Map.Entry<Limit, Long> limit : limits.entrySet()) {
      options = options.withLimit(limit.getKey(), limit.getValue());
    }
    try (CleanStop stop = new CleanStop();
        ObjectReceiver receiver = ObjectReceiver.resumable(out, maxLength, options)) {
      if (sha256 != null) {
        receiver.expect(HexFormat.of().parseHex(sha256.strip()));
      }
      stop.onSignal(() -> stopped = true);
      try (Input input = open();
          BackgroundWarmUp warmUp =
              input.isLive()
                  ? new BackgroundWarmUp(() -> note("listening on " + in + "; Ctrl-C stops"))
                  : null) {
        receive(input, receiver, idle);
        note(counters(receiver) + input.counters());
      }
      State state = receiver.flush();
      if (state != State.COMPLETE) {
        note("fec: " + failure(state, receiver));
        return 1;
      }
      out().println("received " + out + ": " + receiver.length() + " bytes, SHA-256 matches");
      stop.succeeded();
      return 0;
    }
  }

  private void check(long idle) throws IOException {
    if (sha256 != null && !sha256.strip().matches("\\p{XDigit}{64}")) {
      throw new IllegalArgumentException("--sha256 takes 64 hex digits, not '" + sha256 + "'");
    }
    if (idle == 0) {
      throw new IllegalArgumentException("--idle-exit must be positive");
    }
    if (UdpAddress.isMeant(in) && (port != null || host != null)) {
      throw new IllegalArgumentException(
          "--port and --host choose from a capture, and " + in + " is not one");
    }
    if (out.toString().equals("-")) {
      throw new IllegalArgumentException("--out must be a file, since the parts come in any order");
    }
    checkWritable(out);
    if (!UdpAddress.isMeant(in)) {
      checkNotAnAddress("--in", in);
      if (Files.exists(out) && Files.isSameFile(Path.of(in), out)) {
        throw new IllegalArgumentException("--in and --out are the same: " + out);
      }
    }
  }

  private Input open() throws IOException {
    List<Integer> offsets = List.of(0);
    return UdpAddress.isMeant(in)
        ? new UdpInput(UdpAddress.parse(in, offsets, interfaceName), offsets, this::warn)
        : Input.capture(Path.of(in), Selection.of(Content.OBJECT, port, host), offsets, this::warn);
  }

  private void receive(Input input, ObjectReceiver receiver, long idle) throws IOException {
    Progress progress = new Progress(this::note);
    Supplier<String> line =
        () ->
            Table.percent(1 - (double) receiver.neededBytes() / receiver.length(), 0)
                + " of "
                + Units.size(receiver.length())
                + " received";
    Silence silence = new Silence(idle);
    State state = State.RECEIVING;
    while (state == State.RECEIVING && !stopped) {
      UdpPacket packet = input.next(Units.SECOND / 10);
      if (packet != null) {
        boolean begun = receiver.length() >= 0;
        long before = ofTheFile(receiver);
        int length = packet.payload().remaining();
        state = receiver.receive(packet.payload());
        if (!begun && receiver.length() >= 0) {
          begin(receiver, length);
        }
        if (ofTheFile(receiver) > before) {
          silence.hear(progress.nanos(), length, receiver.length());
          progress.tick(line);
        }
      }
      if (input.isLive() ? silence.isOver(progress.nanos()) : packet == null) {
        return;
      }
    }
  }

  private void begin(ObjectReceiver receiver, int datagram) throws IOException {
    long had = receiver.length() - receiver.neededBytes();
    note(
        "receiving "
            + Units.size(receiver.length())
            + (had > datagram ? ", of which " + Units.size(had) + " are here already" : ""));
    long free =
        Files.getFileStore(Files.exists(out) ? out : out.toAbsolutePath().getParent())
            .getUsableSpace();
    if (free < receiver.missingBytes()) {
      throw new IOException(
          "the file needs "
              + Units.size(receiver.missingBytes())
              + ", but the disk of "
              + out
              + " has "
              + Units.size(free)
              + " free");
    }
  }

  private static long ofTheFile(ObjectReceiver receiver) {
    return receiver.count(Counter.RECEIVED) + receiver.count(Counter.DUPLICATE);
  }

  private static String counters(ObjectReceiver receiver) {
    return "datagrams "
        + receiver.count(Counter.DATAGRAMS)
        + ", used "
        + receiver.count(Counter.RECEIVED)
        + ", not needed "
        + receiver.count(Counter.DUPLICATE)
        + ", malformed "
        + receiver.count(Counter.MALFORMED)
        + ", refused "
        + receiver.count(Counter.REFUSED);
  }

  private String failure(State state, ObjectReceiver receiver) {
    String untouched = out + (Files.exists(out) ? " is as it was" : " was not written");
    if (state == State.CORRUPT) {
      return "the SHA-256 is wrong: the file changed at the sender, or a datagram was forged; "
          + untouched;
    }
    if (receiver.length() < 0) {
      return (receiver.count(Counter.REFUSED) > 0
              ? "every file in " + in + " was refused, by --max-size, --sha256 or a limit; "
              : "no file came from " + in + "; ")
          + untouched;
    }
    return receiver.missingBytes()
        + " of "
        + receiver.length()
        + " bytes are missing ("
        + Table.percent((double) receiver.missingBytes() / receiver.length(), 1)
        + "), and about "
        + Units.size(receiver.neededBytes())
        + " more must arrive; "
        + untouched
        + ". What came is kept beside it: run this again, and send again"
        + (stopped ? "" : " with more --redundancy or --loop");
  }
}
