package io.github.alfec.cli;

import io.github.alfec.cli.capture.Content;
import io.github.alfec.cli.relay.Input;
import io.github.alfec.cli.relay.Output;
import io.github.alfec.cli.relay.Relay;
import io.github.alfec.cli.relay.Repairing;
import io.github.alfec.cli.relay.Stage;
import io.github.alfec.cli.relay.UdpAddress;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.ReceiverOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "repair", description = "Recovers the lost packets of a protected stream.")
final class RepairCommand extends RelayCommand {
  private enum Order {
    SENDING,
    ARRIVAL
  }

  @Option(
      names = "--max-wait",
      paramLabel = "TIME",
      description =
          "Give a missing packet up after this long. Default: to udp://, once its repair is"
              + " overdue; to a file, 60s.")
  private @Nullable String maxWait;

  @Option(
      names = "--order",
      description =
          "sending or arrival. Default: arrival for RTP to udp://, which has its own numbers; else"
              + " sending.")
  private @Nullable Order order;

  @Option(
      names = "--max-k",
      paramLabel = "K",
      description = "Refuse codes with more sources. Default: ${DEFAULT-VALUE}.")
  private long maxK = ReceiverOptions.defaults().limit(ReceiverOptions.Limit.SOURCES);

  @Option(
      names = "--limit",
      paramLabel = "NAME=N",
      description = "Raise another limit of the receiver, as a warning suggests.")
  private Map<ReceiverOptions.Limit, Long> limits = new EnumMap<>(ReceiverOptions.Limit.class);

  private ReceiverOptions options = ReceiverOptions.defaults();

  @Override
  void check(Framing framing) {
    if (isTsName(out) && !isTs(framing)) {
      throw new IllegalArgumentException(
          "a .ts output needs --framing ts; the other framings write a capture or udp://");
    }
    boolean toFile = !UdpAddress.isMeant(out);
    options =
        options
            .withInOrder(
                order == null
                    ? toFile || content(framing, false) != Content.RTP
                    : order == Order.SENDING)
            .withLimit(ReceiverOptions.Limit.SOURCES, maxK);
    if (maxWait != null || toFile) {
      options =
          options.withMaxWait(Units.duration("--max-wait", maxWait != null ? maxWait : "60s"));
    }
    limits.forEach((limit, value) -> options = options.withLimit(limit, value));
  }

  @Override
  Input openInput(Framing framing) throws IOException {
    return datagramInput(framing.portOffsets(), content(framing, true));
  }

  @Override
  Output openOutput(Framing framing, int mediaPort) throws IOException {
    if (isTsName(out)) {
      return Output.raw(Path.of(out));
    }
    if (!isTs(framing)) {
      return datagramOutput(List.of(0), mediaPort, 0);
    }
    Output output = datagramOutput(List.of(0), mediaPort, null);
    return Output.sevenAtATime(UdpAddress.isRtp(out) ? Output.inRtp(output) : output);
  }

  @Override
  Stage stage(Framing framing, Input input, Relay relay) {
    return new Repairing(
        framing.newReceiver(
            options,
            new PacketSink() {
              @Override
              public void accept(long sequence, ByteBuffer packet) {
                relay.accept(0, packet);
              }

              @Override
              public void passThrough(ByteBuffer datagram) {
                relay.accept(0, datagram);
              }
            }));
  }
}
