package io.github.alfec.bench.speed;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.core.random.Generator;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.SenderOptions;
import java.nio.ByteBuffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Video frames of 2 to 150 packets, each flushed with 20% redundancy, through a sender, 5% loss and
 * a receiver. A call sends k packets, wherever the frames end.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields and calls setUp.
public class FrameBenchmark {
  private static final long FRAME_NANOS = 33_000_000;

  @Param("rtp")
  public String framing;

  @Param("rs:k=150,n=180")
  public String spec;

  @Param("1280")
  public int size;

  @Param("true")
  public boolean direct;

  private final Generator random = new Generator(1);
  private ByteBuffer[] packets;
  private Sender sender;
  private Receiver receiver;
  private int leftInFrame = 2;
  private char number;
  private long now;
  private long bytes;

  @Setup
  public void setUp() {
    Codes.warmUp();
    Code code = Codes.of(spec);
    packets = Workload.buffers(code.sourceCount(), size, direct);
    receiver =
        Framings.of(framing)
            .newReceiver(
                ReceiverOptions.defaults().withInOrder(true),
                (sequence, packet) -> bytes += packet.remaining());
    sender =
        Framings.of(framing)
            .newSender(
                code,
                SenderOptions.defaults().withRedundancy(0.2),
                (port, datagram) -> {
                  if (random.nextInt(20) > 0) {
                    receiver.receive(port, datagram, now);
                  }
                });
  }

  @Benchmark
  public long both() {
    for (ByteBuffer packet : packets) {
      packet.limit(--leftInFrame > 0 ? size : Math.min(size, 20 + random.nextInt(size)));
      sender.send(packet.putInt(0, 0x80600000 | number++).putInt(8, 1), now);
      if (leftInFrame == 0) {
        sender.flush();
        now += FRAME_NANOS;
        leftInFrame = 2 + random.nextInt(149);
      }
    }
    return bytes;
  }

  @TearDown
  public void verify() {
    if (receiver.count(Receiver.Counter.RECOVERED) == 0
        || receiver.count(Receiver.Counter.MALFORMED) + receiver.count(Receiver.Counter.REFUSED)
            > 0) {
      throw new IllegalStateException(framing + " recovered nothing, or dropped datagrams");
    }
  }
}
