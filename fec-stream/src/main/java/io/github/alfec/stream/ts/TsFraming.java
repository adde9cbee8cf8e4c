package io.github.alfec.stream.ts;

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
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;

/** Ranked, coded and interleaved transport stream packets, several to a datagram. */
public final class TsFraming implements Framing {
  @Override
  public String name() {
    return "ts";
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
    TsFormat format = new TsFormat();
    return new ReceiverGroup(
        new ReceiverParts(
            format,
            StreamIdDemultiplexer::new,
            flow -> new BlockRepairer(flow, format),
            /* separateRepair= */ false,
            NullFiller::new),
        options.withInOrder(true));
  }

  private record Sending(Outlet outlet, BlockCoding coding) implements Protection {
    @Override
    public int packetLength(ByteBuffer given) {
      for (int at = given.position(); at < given.limit(); at += TsFormat.PACKET) {
        if (given.limit() - at < TsFormat.PACKET || given.get(at) != TsFormat.SYNC) {
          throw new IllegalArgumentException(
              "byte "
                  + (at - given.position())
                  + " of "
                  + given.remaining()
                  + " does not start a whole 188-byte transport stream packet; pass raw input"
                  + " through a TsSplitter");
        }
      }
      return TsFormat.PACKET;
    }

    @Override
    public int headroom() {
      return 0;
    }

    @Override
    public Protector newProtector(int streamId) {
      return new TsProtector(outlet, coding);
    }

    @Override
    public Runnable prepare(Code code) {
      return coding.prepare(code);
    }
  }
}
