package io.github.alfec.netty;

import static java.util.Objects.requireNonNull;

import io.github.alfec.Code;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.SenderOptions;
import io.netty.buffer.ByteBuf;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.DatagramPacket;
import io.netty.util.ReferenceCountUtil;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Protects what is written to a {@code DatagramChannel}: a {@link DatagramPacket}, segmented or
 * not; any {@link AddressedEnvelope} of a {@link ByteBuf}, such as a {@link PriorityPacket}; or, on
 * a connected channel, a {@link ByteBuf}. Each recipient gets a {@link Sender} of its own. Blocks
 * that are open are closed at their maximum delay, and when the channel is closed or disconnected.
 *
 * <p>A write's promise is that of the datagram which carries the packet. With {@code ts}, or a code
 * that is not systematic, that datagram leaves only when the block closes, so don't wait for each
 * write before the next.
 *
 * <p>A framing with repair ports needs a channel that is not connected. One instance serves one
 * channel.
 */
public final class FecSendHandler extends ChannelOutboundHandlerAdapter {
  private final Framing framing;
  private final SenderOptions options;
  private final LongSupplier nanoTime;
  private final Recipients recipients;
  private final RecipientCodes codes;
  private final Queue<Recipient.Outgoing> outgoing = new ArrayDeque<>();
  private volatile @Nullable ChannelHandlerContext context;
  private @Nullable LoopTimer timer;

  /**
   * Makes a handler with the default options and limits.
   *
   * @param framing the wire format
   * @param code the code
   */
  public FecSendHandler(Framing framing, Code code) {
    this(framing, code, SenderOptions.defaults(), PeerLimits.DEFAULTS);
  }

  /**
   * Makes a handler.
   *
   * @param framing the wire format
   * @param code the code
   * @param options for each sender
   * @param limits beyond them, a new recipient replaces one that has been silent for ten seconds,
   *     or else gets its packets without repair
   * @throws IllegalArgumentException if the framing cannot carry the code
   */
  public FecSendHandler(Framing framing, Code code, SenderOptions options, PeerLimits limits) {
    this(framing, code, options, limits, System::nanoTime);
  }

  FecSendHandler(
      Framing framing, Code code, SenderOptions options, PeerLimits limits, LongSupplier nanoTime) {
    this.framing = framing;
    this.options = options;
    this.nanoTime = nanoTime;
    recipients = new Recipients(limits);
    codes = new RecipientCodes(checked(framing, code, options), limits.maxPeers());
  }

  private static Code checked(Framing framing, Code code, SenderOptions options) {
    framing.newSender(code, options, (port, datagram) -> {});
    return code;
  }

  /**
   * Changes the code of every recipient, from its next block on. Any thread may call this.
   *
   * @param code the new code
   * @throws IllegalArgumentException if the framing cannot carry it
   */
  public void setCode(Code code) {
    codes.setForAll(checked(framing, code, options));
  }

  /**
   * Changes the code of one recipient, from its next block on, until a code is set for all. As many
   * are remembered as there may be peers. Any thread may call this.
   *
   * @param recipient its address, which need not have been written to yet
   * @param code its code
   * @throws IllegalArgumentException if the framing cannot carry it
   */
  public void setCode(InetSocketAddress recipient, Code code) {
    codes.set(recipient, checked(framing, code, options));
  }

  /**
   * Closes every recipient's open block after the writes made so far, and flushes the channel. Any
   * thread may call this.
   */
  public void closeBlocks() {
    closeBlocksOf(recipients::all);
  }

  /**
   * Closes one recipient's open block, as at the end of a video frame, and flushes the channel. Any
   * thread may call this.
   *
   * @param recipient its address
   */
  public void closeBlock(InetSocketAddress recipient) {
    closeBlocksOf(() -> Stream.ofNullable(recipients.get(recipient)).toList());
  }

  /**
   * Reads a counter, summed over all recipients past and present. Any thread may call this.
   *
   * @param counter which
   * @return its value
   */
  public long count(Sender.Counter counter) {
    return LoopTimer.read(context, () -> recipients.count(counter));
  }

  @Override
  public void handlerAdded(ChannelHandlerContext added) {
    timer = new LoopTimer(added.executor(), nanoTime, () -> tick(added));
    context = added;
  }

  @Override
  public void write(ChannelHandlerContext own, Object message, ChannelPromise promise) {
    Object content =
        message instanceof AddressedEnvelope<?, ?> envelope ? envelope.content() : message;
    if (!(content instanceof ByteBuf bytes)) {
      var unused = own.write(message, promise);
      return;
    }
    try {
      send(own, message, bytes, promise);
    } catch (IllegalArgumentException refused) {
      promise.tryFailure(refused);
    } finally {
      ReferenceCountUtil.release(message);
    }
    writeOutgoing(own);
  }

  @Override
  public void disconnect(ChannelHandlerContext own, ChannelPromise promise) {
    finish(own);
    var unused = own.disconnect(promise);
  }

  @Override
  public void close(ChannelHandlerContext own, ChannelPromise promise) {
    finish(own);
    var unused = own.close(promise);
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext own) {
    finish(own);
    context = null;
  }

  private void send(
      ChannelHandlerContext own, Object message, ByteBuf bytes, ChannelPromise promise) {
    InetSocketAddress address = addressOf(message, own);
    long now = requireNonNull(timer).now();
    Code code = codes.of(address);
    Recipient recipient = recipients.get(address);
    boolean kept = recipient != null || recipients.makeRoom(now);
    if (recipient == null) {
      SenderOptions its = kept ? options : options.withRedundancy(0);
      recipient = new Recipient(address, framing, code, its, own, outgoing);
      if (kept) {
        recipients.add(recipient);
      }
    }
    try {
      int priority = message instanceof PriorityPacket ranked ? ranked.priority() : 0;
      recipient.activeAt = now;
      recipient.use(code);
      recipient.send(bytes, Segments.size(message), priority, promise, now);
    } finally {
      if (kept) {
        recipients.schedule(recipient, now);
      } else {
        recipients.remove(recipient);
      }
    }
  }

  private InetSocketAddress addressOf(Object message, ChannelHandlerContext own) {
    SocketAddress connected = own.channel().remoteAddress();
    SocketAddress given =
        message instanceof AddressedEnvelope<?, ?> envelope ? envelope.recipient() : null;
    if (!((given != null ? given : connected) instanceof InetSocketAddress address)
        || (connected instanceof InetSocketAddress && framing.portOffsets().size() > 1)) {
      throw new IllegalArgumentException(
          "write a DatagramPacket with a recipient; only a framing with one port works on a"
              + " connected channel");
    }
    if (address.isUnresolved() && framing.portOffsets().size() > 1) {
      throw new IllegalArgumentException("the recipient " + address + " is not resolved");
    }
    return address;
  }

  private void closeBlocksOf(Supplier<List<Recipient>> chosen) {
    ChannelHandlerContext own = context;
    if (own != null && !own.executor().inEventLoop()) {
      own.executor().execute(() -> closeBlocksOf(chosen));
    } else if (own != null) {
      long now = requireNonNull(timer).now();
      for (Recipient recipient : chosen.get()) {
        recipient.sender.tick(now);
        recipient.sender.flush();
        recipients.schedule(recipient, now);
      }
      writeOutgoing(own);
      own.flush();
    }
  }

  private void tick(ChannelHandlerContext own) {
    recipients.tick(requireNonNull(timer).now());
    boolean any = !outgoing.isEmpty();
    writeOutgoing(own);
    if (any) {
      own.flush();
    }
  }

  private void finish(ChannelHandlerContext own) {
    recipients.all().forEach(recipients::remove);
    requireNonNull(timer).cancel();
    writeOutgoing(own);
    own.flush();
  }

  /** A write may re-enter the handler, which then goes on with this same queue, so order holds. */
  private void writeOutgoing(ChannelHandlerContext own) {
    for (Recipient.Outgoing next = outgoing.poll(); next != null; next = outgoing.poll()) {
      var unused = own.write(next.datagram(), next.recipient().promiseFor(next));
    }
    requireNonNull(timer).runBy(recipients.nextDue());
  }
}
