package io.github.alfec.bench.speed;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.core.random.Generator;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.Sender;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A sender and a receiver, with a link between them that loses 10% of the datagrams. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields and calls setUp.
public class Link {
  /** The time between packets. */
  private static final long TICK = 1000;

  @Param("datagram")
  public String framing;

  @Param("rs:k=80,n=100")
  public String spec;

  @Param("1280")
  public int size;

  @Param("true")
  public boolean direct;

  private final Generator random = new Generator(1);
  private ByteBuffer[] packets;
  private Sender sender;
  private Receiver receiver;
  private boolean rtp;
  private char number;
  private long now;
  private long bytes;

  /** The datagrams of the last block, if they are being kept. */
  private ByteBuffer[] wire;

  private int[] ports;
  private int kept = -1;
  private boolean verifying;

  @Setup
  public void setUp() {
    Codes.warmUp();
    Code code = Codes.of(spec);
    packets = Workload.buffers(packetsFor(code), size, direct);
    wire =
        Workload.buffers(
            2 * code.symbolCount() * packets.length / code.sourceCount(),
            Math.max(1500, size + 200),
            direct);
    ports = new int[wire.length];
    rtp = !framing.matches("datagram|ts|rlc.*");
    for (ByteBuffer packet : packets) {
      packet.putInt(0, rtp ? 0x80210000 : 0x47010010).putInt(8, 1);
    }
    sender = Framings.of(framing).newSender(code, this::sent);
    ReceiverOptions options =
        ReceiverOptions.defaults().withMaxWait(Duration.ofNanos(3 * TICK * packets.length));
    receiver = Framings.of(framing).newReceiver(options, this::delivered);
  }

  /** Returns the packets of one timed call: a block, or enough short ones to outweigh the timer. */
  static int packetsFor(Code code) {
    return code.sourceCount() * Math.max(1, 40 / code.sourceCount());
  }

  private void sent(int port, ByteBuffer datagram) {
    bytes += datagram.remaining();
    if (kept >= 0 && random.nextInt(10) > 0) {
      ports[kept] = port;
      wire[kept++].clear().put(datagram).flip();
    }
  }

  private void delivered(long sequence, ByteBuffer packet) {
    bytes += packet.remaining();
    if (verifying
        && packet.get(packet.position() + 1) != 0x1f
        && Arrays.stream(packets)
            .noneMatch(
                sent ->
                    sent.slice(4, size - 4)
                        .equals(packet.slice(packet.position() + 4, size - 4)))) {
      throw new IllegalStateException(framing + " delivered a packet that was not sent");
    }
  }

  long send() {
    for (ByteBuffer packet : packets) {
      if (rtp) {
        packet.putChar(2, number++);
      }
      sender.send(packet, now += TICK);
    }
    return bytes;
  }

  /** Sends a block, and keeps the datagrams that get through. */
  void sendAndKeep() {
    kept = 0;
    send();
  }

  long receive() {
    for (int i = 0; i < kept; i++) {
      receiver.receive(ports[i], wire[i], now);
    }
    return bytes;
  }

  @TearDown
  public void verify() {
    if (kept >= 0 && receiver.count(Receiver.Counter.RECOVERED) == 0) {
      throw new IllegalStateException(framing + " recovered nothing while it was timed");
    }
    verifying = true;
    for (int i = 0; i < 2000 / packets.length + 20; i++) {
      sendAndKeep();
      receive();
    }
    if (receiver.count(Receiver.Counter.RECOVERED) == 0
        || receiver.count(Receiver.Counter.MALFORMED) + receiver.count(Receiver.Counter.REFUSED)
            > 0) {
      throw new IllegalStateException(framing + " recovered nothing, or dropped datagrams");
    }
  }
}
