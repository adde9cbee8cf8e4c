package io.github.alfec.cli;

import static java.util.Objects.requireNonNull;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.cli.capture.CaptureReader;
import io.github.alfec.cli.relay.Input;
import io.github.alfec.cli.relay.Output;
import io.github.alfec.cli.relay.Protecting;
import io.github.alfec.cli.relay.Relay;
import io.github.alfec.cli.relay.Stage;
import io.github.alfec.cli.relay.TsFileInput;
import io.github.alfec.cli.relay.UdpAddress;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.SenderOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "protect", description = "Adds repair packets to a stream.")
final class ProtectCommand extends RelayCommand {
  /** No framing adds more to a packet than this and the code's spec. */
  private static final int MAX_HEADERS = 64;

  @Option(
      names = "--code",
      paramLabel = "SPEC",
      description =
          "For example rs:k=80,n=100,matrix=cauchy; see fec codecs. Optional with --redundancy.")
  private @Nullable String spec;

  @Option(
      names = "--redundancy",
      paramLabel = "SHARE",
      description = "Repair in proportion to each block's packets, as 20%%, however short it is.")
  private @Nullable String redundancy;

  @Option(
      names = "--repair-spread",
      paramLabel = "TIME",
      description = "Send each block's repair evenly over this time. Default: at once.")
  private String spread = "0";

  @Option(
      names = "--max-delay",
      paramLabel = "TIME",
      description =
          "Close a short block after this long, as 40ms. Default: 1s live; from a file, never.")
  private @Nullable String maxDelay;

  private @Nullable Code code;

  @Override
  void check(Framing framing) {
    if (isTsName(out) || (isTsName(in) && !isTs(framing))) {
      throw new IllegalArgumentException(
          isTsName(out)
              ? "--out must be a capture or udp://, since protected datagrams are not a transport"
                  + " stream"
              : "a transport stream file needs --framing ts");
    }
    if (spec != null) {
      code = Codes.of(spec);
    } else if (redundancy != null) {
      code = Codes.of(Redundancy.codeFor(framing, Redundancy.parse(redundancy)));
      note("code " + code.spec());
    } else {
      throw new IllegalArgumentException("give --redundancy 20%, or --code SPEC, or both");
    }
    framing.newSender(code, options(true), (offset, datagram) -> {});
    if (code.sourceCount() > ReceiverOptions.defaults().limit(ReceiverOptions.Limit.SOURCES)) {
      warn(
          "k=" + code.sourceCount() + " is above a receiver's default limit; repair needs --max-k");
    }
  }

  private SenderOptions options(boolean live) {
    SenderOptions options =
        SenderOptions.defaults().withRepairSpread(Units.duration("--repair-spread", spread));
    if (redundancy != null) {
      options = options.withRedundancy(Redundancy.parse(redundancy));
    }
    return maxDelay == null && live
        ? options
        : options.withMaxDelay(
            maxDelay == null
                ? Duration.ofMillis(Long.MAX_VALUE)
                : Units.duration("--max-delay", maxDelay));
  }

  @Override
  Input openInput(Framing framing) throws IOException {
    if (isTs(framing) && !UdpAddress.isMeant(in) && !CaptureReader.isCapture(Path.of(in))) {
      checkNoHost();
      return new TsFileInput(Path.of(in), port == null ? DEFAULT_PORT : port, this::warn);
    }
    return datagramInput(List.of(0), content(framing, false));
  }

  @Override
  Output openOutput(Framing framing, int mediaPort) throws IOException {
    Integer growth = isTs(framing) ? null : MAX_HEADERS + requireNonNull(code).spec().length();
    return datagramOutput(framing.portOffsets(), mediaPort, growth);
  }

  @Override
  Stage stage(Framing framing, Input input, Relay relay) {
    return new Protecting(
        framing.newSender(requireNonNull(code), options(input.isLive()), relay),
        isTs(framing) && !(input instanceof TsFileInput),
        this::warn);
  }
}
