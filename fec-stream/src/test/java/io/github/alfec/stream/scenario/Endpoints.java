package io.github.alfec.stream.scenario;

import io.github.alfec.Code;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.SenderOptions;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** A way into the library: one receiving end, and any number of senders, in virtual time. */
public interface Endpoints {
  /** A sender, which is an address of its own where addresses matter. */
  interface Source {
    void send(byte[] packet);

    void closeBlock();
  }

  /** Takes a sender's datagrams. */
  interface Link {
    void carry(int port, byte[] datagram);
  }

  /** Makes the endpoints of one run. They hand each delivered packet to {@code inbox}. */
  interface Factory {
    Endpoints open(
        Framing framing, ReceiverOptions options, LongSupplier clock, Consumer<byte[]> inbox);
  }

  Source newSender(Code code, SenderOptions options, Link link);

  void receive(int host, int port, byte[] datagram);

  /** Returns the nanoseconds until {@link #tick} has something to do. */
  long nanosUntilTick();

  void tick();

  long count(Receiver.Counter counter);

  LossReport report();

  void close();

  /** Repair from a socket of its own must first prove whose it is. */
  default boolean repairSharesSocket() {
    return true;
  }
}
