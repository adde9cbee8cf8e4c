package io.github.alfec.cli;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.cli.capture.CaptureReader;
import io.github.alfec.cli.relay.Mtu;
import io.github.alfec.cli.relay.Output;
import io.github.alfec.cli.relay.UdpAddress;
import io.github.alfec.cli.relay.UdpOutput;
import io.github.alfec.cli.report.Table;
import io.github.alfec.stream.object.ObjectSender;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "send",
    description = "Sends a file one way, to fec receive, and prints its SHA-256.")
final class SendCommand extends Subcommand {
  /** Large enough to even out the losses, and small enough for a receiver's smallest heap. */
  private static final int BLOCK_SYMBOLS = 4096;

  private static final int BLOCK_BYTES = 6 << 20;

  @Option(names = "--in", required = true, paramLabel = "FILE", description = "The file.")
  private Path in = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DST",
      description = "udp://HOST:PORT, which may be a multicast group; or a capture.")
  private String out = "";

  @Option(
      names = "--redundancy",
      paramLabel = "SHARE",
      description =
          "Repair on top of the file. Default: enough for a loss of 20%%, which is 30%% for a large"
              + " file; or all that a --code with an n has.")
  private @Nullable String redundancy;

  @Option(
      names = "--rate",
      paramLabel = "BITS",
      description = "Bits a second, with IP and UDP headers. Default: ${DEFAULT-VALUE}.")
  private String rate = "50M";

  @Option(
      names = "--code",
      paramLabel = "SPEC",
      description = "Default: raptorq. A name alone takes a k that fits the file.")
  private String spec = "raptorq";

  @Option(
      names = "--symbol-size",
      paramLabel = "BYTES",
      description = "The most bytes of the file in a datagram. Default: ${DEFAULT-VALUE}.")
  private int symbolSize = 1280;

  @Option(
      names = "--loop",
      arity = "0..1",
      fallbackValue = "" + Long.MAX_VALUE,
      paramLabel = "PASSES",
      description = "Send so many passes, or until Ctrl-C. With raptorq each has fresh symbols.")
  private long passes = 1;

  @Option(
      names = "--temp",
      paramLabel = "FOLDER",
      description = "Where repair symbols wait for their turn. Default: ${DEFAULT-VALUE}.")
  private Path temp = Path.of(System.getProperty("java.io.tmpdir"));

  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description =
          "For multicast and link-local addresses; by default the one that routing gives.")
  private @Nullable String interfaceName;

  @Option(names = "--ttl", description = "Hops for multicast. Default: ${DEFAULT-VALUE}.")
  private int ttl = 1;

  private volatile boolean stopped;
  private long sent;

  @Override
  @SuppressWarnings("try")
  public Integer call() throws IOException {
    double bitsPerSecond = Units.bitsPerSecond("--rate", rate);
    double share = redundancy == null ? 0 : Redundancy.parse(redundancy);
    check();
    try (FileChannel file = FileChannel.open(in)) {
      FileTime modified = Files.getLastModifiedTime(in);
      Code code = Codes.of(spec.contains(":") ? spec : spec + ":k=" + sources(file.size()));
      try (CleanStop stop = new CleanStop();
          BackgroundWarmUp warmUp =
              UdpAddress.isMeant(out) ? new BackgroundWarmUp(() -> {}) : null;
          ObjectSender sender =
              ObjectSender.of(file, code, symbolSize, shareFor(code, share, file.size()), temp)) {
        stop.onSignal(() -> stopped = true);
        String counters = send(sender, bitsPerSecond);
        note("sent " + Units.size(file.size()) + " in " + sent + " datagrams" + counters);
        if (!modified.equals(Files.getLastModifiedTime(in))) {
          throw new IOException(in + " changed while it was sent, so receivers will refuse it");
        }
        if (sent < sender.datagramsPerPass()) {
          note("fec: stopped before the whole file was sent");
          return 1;
        }
        out().println(HexFormat.of().formatHex(sender.sha256()) + "  " + in);
        stop.succeeded();
        return 0;
      }
    }
  }

  private void check() throws IOException {
    require(ttl >= 0 && ttl <= 255, "--ttl must be from 0 to 255");
    require(passes > 0, "--loop must be positive");
    require(symbolSize > 0 && symbolSize <= 64_000, "--symbol-size must be from 1 to 64000");
    if (Files.exists(in) && !Files.isRegularFile(in)) {
      throw new IOException(
          in + (Files.isDirectory(in) ? " is a folder" : " is not a regular file"));
    }
    if (!Files.isDirectory(temp)) {
      throw new IOException("--temp " + temp + ": no such folder");
    }
    if (UdpAddress.isMeant(out)) {
      UdpAddress.parse(out, List.of(0), interfaceName);
      return;
    }
    if (passes == Long.MAX_VALUE) {
      throw new IllegalArgumentException("a capture needs a number of passes, as in --loop 3");
    }
    checkNotAnAddress("--out", out);
    checkWritable(Path.of(out));
    if (Files.exists(Path.of(out)) && Files.isSameFile(in, Path.of(out))) {
      throw new IllegalArgumentException("--in and --out are the same: " + out);
    }
    Path capture = Path.of(out);
    if (Files.isRegularFile(capture)
        && Files.size(capture) > 0
        && !CaptureReader.isCapture(capture)) {
      throw new IOException(
          out
              + " exists and is not a capture, so it is left alone; --out is where the datagrams"
              + " go");
    }
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule);
    }
  }

  /** Returns the k of the fewest equal blocks. */
  private long sources(long length) {
    long symbols = Math.max(1, (length + symbolSize - 1) / symbolSize);
    long most = Math.min(BLOCK_SYMBOLS, BLOCK_BYTES / symbolSize);
    long blocks = (symbols + most - 1) / most;
    return (symbols + blocks - 1) / blocks;
  }

  private double shareFor(Code code, double asked, long length) {
    if (code.symbolCount() == Integer.MAX_VALUE) {
      // Three standard deviations above a loss of 20%, which counts for more in a small block.
      double k = Math.min(code.sourceCount(), sources(length));
      return redundancy != null ? asked : Math.max(0.3, 0.25 + 1.7 / Math.sqrt(k) + 1 / k);
    }
    double all = (double) code.symbolCount() / code.sourceCount() - 1;
    if (redundancy != null && asked > all + 1e-9) {
      warn(code.spec() + " has only " + Table.percent(all, 1) + " of repair; raise its n for more");
    }
    return redundancy == null ? Math.min(100, all) : asked;
  }

  private String send(ObjectSender sender, double bitsPerSecond) throws IOException {
    long perPass = sender.datagramsPerPass();
    Progress progress = new Progress(this::note);
    Supplier<String> line =
        () ->
            (passes > 1 ? "pass " + (sent / perPass + 1) + ": " : "")
                + Table.percent((double) (sent % perPass) / perPass, 0)
                + " sent";
    ByteBuffer datagram = sender.next();
    double nanosEach = (datagram.remaining() + Mtu.ETHERNET.headers()) * 8e9 / bitsPerSecond;
    try (Output output = open(bitsPerSecond, datagram.remaining())) {
      while (!stopped) {
        output.write((long) (sent * nanosEach), 0, datagram);
        if (++sent / perPass == passes) {
          break;
        }
        progress.tick(line);
        datagram = sender.next();
      }
      if (output.sentNothing()) {
        throw new IOException("no datagram could be sent to " + out);
      }
      return output.counters();
    }
  }

  private Output open(double bitsPerSecond, int length) throws IOException {
    if (!UdpAddress.isMeant(out)) {
      return Output.capture(Path.of(out), RelayCommand.DEFAULT_PORT);
    }
    UdpAddress target = UdpAddress.parse(out, List.of(0), interfaceName);
    Mtu mtu = Mtu.towards(target);
    int excess = length + mtu.headers() - mtu.bytes();
    if (excess > 0) {
      warn(
          "datagrams of "
              + length
              + " bytes do not fit the MTU of "
              + mtu.bytes()
              + ", so each is lost with any fragment; lower --symbol-size by "
              + excess
              + " or more");
    }
    return new UdpOutput(
        target, ttl, bitsPerSecond * length / (length + mtu.headers()), this::warn);
  }
}
