package io.github.alfec.stream.datagram;

import io.github.alfec.Code;
import io.github.alfec.stream.DatagramSink;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.block.BlockCoding;
import io.github.alfec.stream.block.BlockRepairer;
import io.github.alfec.stream.demux.StreamIdDemultiplexer;
import io.github.alfec.stream.receive.ReceiverGroup;
import io.github.alfec.stream.receive.ReceiverParts;
import io.github.alfec.stream.send.Outlet;
import io.github.alfec.stream.send.Protection;
import io.github.alfec.stream.send.Protector;
import io.github.alfec.stream.send.StreamSender;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Our header on every packet: any payload, any code, and a priority for each packet. */
public final class DatagramFraming implements Framing {
  @Override
  public String name() {
    return "datagram";
  }

  @Override
  public List<Integer> portOffsets() {
    return List.of(0);
  }

  @Override
  public Sender newSender(Code code, SenderOptions options, DatagramSink sink) {
    return new StreamSender(
        options, sink, outlet -> new Sending(outlet, new BlockCoding(code, options, outlet)));
  }

  @Override
  public Function<PacketSink, Receiver> newReceivers(ReceiverOptions options) {
    DatagramFormat format = new DatagramFormat();
    return new ReceiverGroup(
        new ReceiverParts(
            format,
            StreamIdDemultiplexer::new,
            flow -> new BlockRepairer(flow, format),
            /* separateRepair= */ false,
            UnaryOperator.identity()),
        options);
  }

  private record Sending(Outlet outlet, BlockCoding coding) implements Protection {
    @Override
    public int headroom() {
      return DatagramFormat.PACKET;
    }

    @Override
    public Protector newProtector(int streamId) {
      return new DatagramProtector(outlet, coding);
    }

    @Override
    public Runnable prepare(Code code) {
      return coding.prepare(code);
    }
  }
}
