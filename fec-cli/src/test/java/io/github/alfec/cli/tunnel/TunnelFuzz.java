package io.github.alfec.cli.tunnel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.stream.LossReport;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The fuzz target for what a tunnel takes out of the datagram framing. */
public final class TunnelFuzz {
  private TunnelFuzz() {}

  public static List<byte[]> seeds() {
    LossReport report = new LossReport(0.2, 2);
    return Stream.of(
            new TunnelPacket(1, Unpooled.wrappedBuffer(new byte[9]), null),
            new TunnelPacket(2, Unpooled.wrappedBuffer(new byte[9]), report),
            new TunnelPacket(0, null, report))
        .map(packet -> ByteBufUtil.getBytes(packet.compose(UnpooledByteBufAllocator.DEFAULT)))
        .toList();
  }

  public static void run(byte[] input) {
    TunnelPacket packet = TunnelPacket.parse(Unpooled.wrappedBuffer(input));
    if (packet != null) {
      assertEquals(packet, TunnelPacket.parse(packet.compose(new UnpooledByteBufAllocator(false))));
      Link link = new Link(new InetSocketAddress(1), Duration.ZERO);
      link.hear(packet, 0);
      assertTrue(link.adaptive.codeFor(4).symbolCount() <= 11);
    }
  }
}
