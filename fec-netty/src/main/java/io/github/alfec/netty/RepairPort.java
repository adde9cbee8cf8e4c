package io.github.alfec.netty;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import java.util.function.Consumer;

/** The handler of a repair port's channel. Nobody else asks that channel to read, so it does. */
final class RepairPort extends SimpleChannelInboundHandler<DatagramPacket> {
  private final Consumer<DatagramPacket> taker;

  /** The taker releases each datagram. */
  RepairPort(Consumer<DatagramPacket> taker) {
    super(false);
    this.taker = taker;
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    if (context.channel().isActive()) {
      readOn(context);
    }
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    readOn(context);
    context.fireChannelActive();
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, DatagramPacket datagram) {
    taker.accept(datagram);
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    readOn(context);
    context.fireChannelReadComplete();
  }

  private static void readOn(ChannelHandlerContext context) {
    if (!context.channel().config().isAutoRead()) {
      context.read();
    }
  }
}
