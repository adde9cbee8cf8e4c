package io.github.alfec.stream.scenario;

import io.github.alfec.Code;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.contract.Datagram;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Plain senders and one plain receiver. */
public final class ApiEndpoints implements Endpoints {
  private final Framing framing;
  private final LongSupplier clock;
  private final Receiver receiver;
  private final List<Sender> senders = new ArrayList<>();

  public ApiEndpoints(
      Framing framing, ReceiverOptions options, LongSupplier clock, Consumer<byte[]> inbox) {
    this.framing = framing;
    // Any origin must do, even one from which the time wraps.
    this.clock = () -> clock.getAsLong() + Long.MAX_VALUE - 3 * Scenario.SECOND;
    receiver =
        framing.newReceiver(
            options,
            new PacketSink() {
              @Override
              public void accept(long sequence, ByteBuffer packet) {
                inbox.accept(Datagram.copy(packet));
              }

              @Override
              public void passThrough(ByteBuffer datagram) {
                inbox.accept(Datagram.copy(datagram));
              }
            });
  }

  @Override
  public Source newSender(Code code, SenderOptions options, Link link) {
    Sender sender =
        framing.newSender(
            code, options, (port, datagram) -> link.carry(port, Datagram.copy(datagram)));
    senders.add(sender);
    return new Source() {
      @Override
      public void send(byte[] packet) {
        sender.send(ByteBuffer.wrap(packet), clock.getAsLong());
      }

      @Override
      public void closeBlock() {
        sender.flush();
      }
    };
  }

  @Override
  public void receive(int host, int port, byte[] datagram) {
    receiver.receive(port, ByteBuffer.wrap(datagram), clock.getAsLong());
  }

  @Override
  public long nanosUntilTick() {
    long wait = receiver.nanosUntilTick(clock.getAsLong());
    for (Sender sender : senders) {
      wait = Math.min(wait, sender.nanosUntilTick(clock.getAsLong()));
    }
    return wait;
  }

  @Override
  public void tick() {
    senders.forEach(sender -> sender.tick(clock.getAsLong()));
    receiver.tick(clock.getAsLong());
  }

  @Override
  public long count(Receiver.Counter counter) {
    return receiver.count(counter);
  }

  @Override
  public LossReport report() {
    return receiver.report();
  }

  @Override
  public void close() {
    receiver.close();
  }
}
