package io.github.alfec.netty;

import io.github.alfec.Code;
import io.github.alfec.stream.DatagramSink;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.send.StreamSender;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/**
 * One remote address of a {@link FecSendHandler}: its sender, and the promises of packets that have
 * not left yet. The sender's datagrams are only queued, because a write can re-enter the handler.
 */
final class Recipient implements DatagramSink {
  final InetSocketAddress address;
  final Timers.Timer<Recipient> timer = new Timers.Timer<>(this);
  final Sender sender;
  long activeAt;

  private final ChannelHandlerContext context;
  private final Queue<Outgoing> outgoing;
  private final Map<Integer, InetSocketAddress> ports = new HashMap<>();
  private final Queue<Unsent> unsent = new ArrayDeque<>();
  private Code code;

  /** A datagram, and how many of its sender's packets have left once it has. */
  record Outgoing(Recipient recipient, DatagramPacket datagram, long carried) {}

  /** A write, which is done once so many packets have left. */
  private record Unsent(ChannelPromise promise, long packets) {}

  Recipient(
      InetSocketAddress address,
      Framing framing,
      Code code,
      SenderOptions options,
      ChannelHandlerContext context,
      Queue<Outgoing> outgoing) {
    this.address = address;
    this.code = code;
    this.context = context;
    this.outgoing = outgoing;
    for (int offset : framing.portOffsets()) {
      ports.put(
          offset,
          offset == 0
              ? address
              : new InetSocketAddress(address.getAddress(), address.getPort() + offset));
    }
    sender = framing.newSender(code, options, this);
  }

  void use(Code wanted) {
    if (!code.equals(wanted)) {
      sender.setCode(wanted);
      code = wanted;
    }
  }

  /** Sends the packets of one write, and ties its promise to the datagram that carries the last. */
  void send(ByteBuf content, int segmentSize, int priority, ChannelPromise promise, long now) {
    long before = sender.count(Sender.Counter.PACKETS);
    int at = content.readerIndex();
    do {
      int rest = content.writerIndex() - at;
      int length = segmentSize > 0 ? Math.min(segmentSize, rest) : rest;
      sender.send(content.nioBuffer(at, length), priority, now);
      at += length;
    } while (at < content.writerIndex());
    long packets = sender.count(Sender.Counter.PACKETS);
    if (packets > before) {
      unsent.add(new Unsent(promise, packets));
    } else {
      promise.trySuccess();
    }
  }

  /** Sends all that is open or waiting. */
  void finish() {
    if (sender instanceof StreamSender own) {
      own.finish();
    } else {
      sender.flush();
    }
  }

  @Override
  public void accept(int portOffset, ByteBuffer datagram) {
    // A third party's sender cannot say, so there the first datagram to the media port must do.
    long carried =
        sender instanceof StreamSender own ? own.carried() : portOffset == 0 ? Long.MAX_VALUE : 0;
    ByteBuf bytes = context.alloc().ioBuffer(datagram.remaining()).writeBytes(datagram);
    outgoing.add(new Outgoing(this, new DatagramPacket(bytes, ports.get(portOffset)), carried));
  }

  /** Returns the promise for a datagram: that of the writes which it completes. */
  ChannelPromise promiseFor(Outgoing datagram) {
    if (!completes(datagram)) {
      return context.newPromise();
    }
    ChannelPromise first = unsent.remove().promise;
    if (!completes(datagram)) {
      return first;
    }
    List<ChannelPromise> all = new ArrayList<>(List.of(first));
    while (completes(datagram)) {
      all.add(unsent.remove().promise);
    }
    return context
        .newPromise()
        .addListener(
            written -> {
              for (ChannelPromise promise : all) {
                if (written.isSuccess()) {
                  promise.trySuccess();
                } else {
                  promise.tryFailure(written.cause());
                }
              }
            });
  }

  private boolean completes(Outgoing datagram) {
    return !unsent.isEmpty() && unsent.element().packets <= datagram.carried;
  }
}
