package io.github.alfec.cop3;

import io.github.alfec.Code;
import io.github.alfec.core.kernel.Kernel;
import io.github.alfec.stream.DatagramSink;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.demux.SsrcDemultiplexer;
import io.github.alfec.stream.parity.MatrixProgress;
import io.github.alfec.stream.parity.ParityRepairer;
import io.github.alfec.stream.parity.ParitySum;
import io.github.alfec.stream.parity.Unprotected;
import io.github.alfec.stream.parity.Xor;
import io.github.alfec.stream.receive.ReceiverGroup;
import io.github.alfec.stream.receive.ReceiverParts;
import io.github.alfec.stream.send.StreamSender;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** SMPTE 2022-1: media untouched, column packets at port + 2 and row packets at port + 4. */
public class Cop3Framing implements Framing {
  static final int COLUMN_PORT = 2;
  static final int ROW_PORT = 4;

  /** The same on the wire, but each column starts a row later than the one before it. */
  public static final class Staggered extends Cop3Framing {
    @Override
    public String name() {
      return "cop3-staggered";
    }

    @Override
    public Sender newSender(Code code, SenderOptions options, DatagramSink sink) {
      return sender(code, true, options, sink);
    }
  }

  @Override
  public String name() {
    return "cop3";
  }

  @Override
  public final List<Integer> portOffsets() {
    return List.of(0, COLUMN_PORT, ROW_PORT);
  }

  @Override
  public Sender newSender(Code code, SenderOptions options, DatagramSink sink) {
    return sender(code, false, options, sink);
  }

  @Override
  public final Function<PacketSink, Receiver> newReceivers(ReceiverOptions options) {
    Xor xor = kernel();
    return new ReceiverGroup(
        new ReceiverParts(
            new Cop3Format(),
            SsrcDemultiplexer::new,
            flow ->
                new ParityRepairer(
                    flow, new ParitySum(xor, Unprotected.NOTHING), new MatrixProgress()),
            /* separateRepair= */ true,
            UnaryOperator.identity()),
        options);
  }

  private static Sender sender(
      Code code, boolean staggered, SenderOptions options, DatagramSink sink) {
    return new StreamSender(
        options, sink, outlet -> new Cop3Protection(code, staggered, options, outlet, kernel()));
  }

  private static Xor kernel() {
    return Kernel.chosen().newStore(1, 0)::sumArrays;
  }
}
