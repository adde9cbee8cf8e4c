package io.github.alfec.netty;

import io.netty.channel.socket.DatagramPacket;

/** Reads the segment size of a native transport's datagram, without needing that transport. */
final class Segments {
  private static final String TYPE = "io.netty.channel.unix.SegmentedDatagramPacket";

  private Segments() {}

  /** Returns the length of each packet in a message, or 0 if it is just one. */
  static int size(Object message) {
    for (Class<?> type = message.getClass();
        type != null && type != DatagramPacket.class;
        type = type.getSuperclass()) {
      if (type.getName().equals(TYPE)) {
        try {
          Segments.class.getModule().addReads(type.getModule());
          return (Integer) type.getMethod("segmentSize").invoke(message);
        } catch (ReflectiveOperationException e) {
          throw new IllegalArgumentException("cannot read the segment size of " + message, e);
        }
      }
    }
    return 0;
  }
}
