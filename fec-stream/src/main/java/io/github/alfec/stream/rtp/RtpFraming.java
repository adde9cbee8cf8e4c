package io.github.alfec.stream.rtp;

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
import io.github.alfec.stream.demux.SsrcDemultiplexer;
import io.github.alfec.stream.receive.ReceiverGroup;
import io.github.alfec.stream.receive.ReceiverParts;
import io.github.alfec.stream.send.Outlet;
import io.github.alfec.stream.send.Protection;
import io.github.alfec.stream.send.Protector;
import io.github.alfec.stream.send.RtpSequencer;
import io.github.alfec.stream.send.StreamSender;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Media untouched, and for each SSRC a parallel RTP stream of repair symbols at port + 2. */
public final class RtpFraming implements Framing {
  static final int REPAIR_PORT = 2;

  @Override
  public String name() {
    return "rtp";
  }

  @Override
  public List<Integer> portOffsets() {
    return List.of(0, REPAIR_PORT);
  }

  @Override
  public Sender newSender(Code code, SenderOptions options, DatagramSink sink) {
    requireSystematic(code);
    return new StreamSender(
        options, sink, outlet -> new Sending(outlet, new BlockCoding(code, options, outlet)));
  }

  @Override
  public Function<PacketSink, Receiver> newReceivers(ReceiverOptions options) {
    RepairFormat format = new RepairFormat();
    return new ReceiverGroup(
        new ReceiverParts(
            format,
            SsrcDemultiplexer::new,
            flow -> new BlockRepairer(flow, format),
            /* separateRepair= */ true,
            UnaryOperator.identity()),
        options);
  }

  private static void requireSystematic(Code code) {
    if (!code.isSystematic()) {
      throw new IllegalArgumentException(
          "the rtp framing needs a systematic code, and " + code.spec() + " is not");
    }
  }

  private static final class Sending implements Protection {
    private final Outlet outlet;
    private final BlockCoding coding;
    private final RepairFormat format = new RepairFormat();

    /** An SSRC keeps its repair flow's own, even if the sender forgets it for a while. */
    private final int salt = ThreadLocalRandom.current().nextInt();

    Sending(Outlet outlet, BlockCoding coding) {
      this.outlet = outlet;
      this.coding = coding;
    }

    @Override
    public int headroom() {
      return format.headroom();
    }

    @Override
    public Format.Kind read(Packet packet, Header header) {
      return Rtp.require(packet, header);
    }

    @Override
    public Protector newProtector(int ssrc) {
      int ownSsrc = ssrc * 0x9e3779b9 + salt;
      return new RtpSequencer(outlet, new RepairProtector(outlet, coding, format, ssrc, ownSsrc));
    }

    @Override
    public Runnable prepare(Code code) {
      requireSystematic(code);
      return coding.prepare(code);
    }
  }
}
