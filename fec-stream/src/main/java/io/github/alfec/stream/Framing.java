package io.github.alfec.stream;

import io.github.alfec.Code;
import java.util.List;
import java.util.function.Function;

/** A way to put packets and their repair symbols on the wire. Immutable and thread-safe. */
public interface Framing {
  /**
   * Returns the name that {@link Framings#of} knows it by.
   *
   * @return for example {@code datagram}; with its parameters, if it was given any
   */
  String name();

  /**
   * Lists the UDP ports that it uses.
   *
   * @return their offsets from the media port, starting with 0
   */
  List<Integer> portOffsets();

  /**
   * Makes a sender with the default options.
   *
   * @param code the code of the first block
   * @param sink takes the datagrams
   * @return a new sender
   */
  default Sender newSender(Code code, DatagramSink sink) {
    return newSender(code, SenderOptions.defaults(), sink);
  }

  /**
   * Makes a sender.
   *
   * @param code the code of the first block
   * @param options when to close a block
   * @param sink takes the datagrams
   * @return a new sender
   * @throws IllegalArgumentException if this framing cannot carry the code
   */
  Sender newSender(Code code, SenderOptions options, DatagramSink sink);

  /**
   * Makes a receiver with the default options, which delivers packets as they arrive.
   *
   * @param sink takes the packets
   * @return a new receiver
   */
  default Receiver newReceiver(PacketSink sink) {
    return newReceiver(ReceiverOptions.defaults(), sink);
  }

  /**
   * Makes a receiver.
   *
   * @param options its order of delivery and its limits
   * @param sink takes the packets
   * @return a new receiver
   */
  default Receiver newReceiver(ReceiverOptions options, PacketSink sink) {
    return newReceivers(options).apply(sink);
  }

  /**
   * Makes a source of receivers, one for each peer, that share one limit on memory and on work.
   * They must all be used on one thread, since a call to one may make another give up a gap and
   * deliver. {@link Receiver#close} each when its peer is gone.
   *
   * @param options their order of delivery and their limits
   * @return makes a receiver for a sink
   */
  Function<PacketSink, Receiver> newReceivers(ReceiverOptions options);
}
