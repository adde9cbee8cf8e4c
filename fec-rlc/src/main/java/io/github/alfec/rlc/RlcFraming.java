package io.github.alfec.rlc;

import io.github.alfec.Code;
import io.github.alfec.Spec;
import io.github.alfec.stream.DatagramSink;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.receive.ReceiverGroup;
import io.github.alfec.stream.receive.ReceiverParts;
import io.github.alfec.stream.send.StreamSender;
import io.github.alfec.stream.wire.Configurable;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** RFC 8681: each packet with its ESI behind it, and repair over a sliding window at port + 2. */
public final class RlcFraming implements Framing, Configurable {
  /** A packet of up to 1400 bytes is one symbol. */
  private static final int USUAL_SYMBOL = 1400 + RlcFormat.PREFIX;

  private final String name;
  private final int symbolSize;
  private final int field;

  /** In packets; 0 if it follows the code. */
  private final int window;

  /** Takes the defaults. */
  public RlcFraming() {
    this("rlc", USUAL_SYMBOL, 8, 0);
  }

  private RlcFraming(String name, int symbolSize, int field, int window) {
    this.name = name;
    this.symbolSize = symbolSize;
    this.field = field;
    this.window = window;
  }

  @Override
  public Framing with(Spec spec) {
    spec.allowOnly("symbol", "field", "window");
    return new RlcFraming(
        spec.toString(),
        spec.has("symbol")
            ? spec.integer(
                "symbol", RlcFormat.PREFIX + 1, Sender.MAX_PACKET_SIZE + RlcFormat.PREFIX)
            : symbolSize,
        spec.has("field") ? RlcCodec.field(spec) : field,
        spec.has("window") ? spec.integer("window", 1, CodingCoefficients.MAX_WINDOW) : window);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Integer> portOffsets() {
    return List.of(0, RlcFormat.REPAIR_PORT);
  }

  @Override
  public Sender newSender(Code code, SenderOptions options, DatagramSink sink) {
    return new StreamSender(
        options,
        sink,
        outlet ->
            new RlcProtection(outlet, new RlcFormat(symbolSize), field, window, options, code));
  }

  @Override
  public Function<PacketSink, Receiver> newReceivers(ReceiverOptions options) {
    RlcFormat format = new RlcFormat(symbolSize);
    CodingCoefficients coefficients = new CodingCoefficients(field);
    return new ReceiverGroup(
        new ReceiverParts(
            format,
            EsiDemultiplexer::new,
            flow -> new SlidingRepairer(flow, format, coefficients),
            /* separateRepair= */ true,
            UnaryOperator.identity()),
        options);
  }
}
