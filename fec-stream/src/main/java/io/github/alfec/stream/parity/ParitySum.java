package io.github.alfec.stream.parity;

import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.PacketPool;
import io.github.alfec.stream.wire.Rtp;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The XOR of some RTP packets, zero-extended, as RFC 2733 and its successors protect them. The
 * packets start at index 0, and so does the sum, which has their layout. They are only noted as
 * they are added, and must not change until the sum is read, which takes one pass over all of them.
 */
public final class ParitySum {
  private final Xor xor;
  private final Unprotected unprotected;

  /** The terms that are packets, if any of their bytes are unprotected. */
  private final List<Packet> members = new ArrayList<>();

  /** The terms, longest first, and their lengths. */
  private byte[][] terms = new byte[16][];

  private int[] ends = new int[16];
  private int count;

  /** The XOR of the lengths after the fixed header. */
  private int lengths;

  private Packet scratch = new Packet(0);

  /** Starts empty. */
  public ParitySum(Xor xor, Unprotected unprotected) {
    this.xor = xor;
    this.unprotected = unprotected;
  }

  /** Empties it. */
  public void clear() {
    count = 0;
    lengths = 0;
    members.clear();
  }

  /** Adds a packet. */
  public void add(Packet packet) {
    add(packet, packet.to - Rtp.HEADER);
    if (unprotected != Unprotected.NOTHING) {
      members.add(packet);
    }
  }

  /** Adds a sum that is laid out like a packet. */
  void add(Packet packet, int length) {
    if (count == terms.length) {
      terms = Arrays.copyOf(terms, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    int at = count++;
    for (; at > 0 && ends[at - 1] < packet.to; at--) {
      terms[at] = terms[at - 1];
      ends[at] = ends[at - 1];
    }
    terms[at] = packet.data;
    ends[at] = packet.to;
    lengths ^= length;
  }

  /** Fills in the fields of a parity packet, and returns its payload until the next call. */
  public ByteBuffer describe(Header.Parity fields) {
    scratch = scratch.atLeast(ends[0]);
    write(scratch);
    fields.bits = Rtp.bits(scratch);
    fields.timestamp = Rtp.timestamp(scratch);
    fields.length = lengths;
    return scratch.view(Rtp.HEADER, scratch.to);
  }

  /**
   * Returns the one packet that the sum is, or null if it cannot be one: it must be long enough for
   * the length that it claims, and zero after that. The number and the SSRC are not protected.
   */
  @Nullable Packet toPacket(long sequence, int ssrc, PacketPool pool) {
    Packet packet = pool.take(ends[0]);
    write(packet);
    int end = Rtp.HEADER + lengths;
    while (packet.to > end && packet.data[packet.to - 1] == 0) {
      packet.to--;
    }
    if (packet.to != end) {
      pool.give(packet);
      return null;
    }
    Rtp.compose(packet, Rtp.bits(packet), (int) sequence, Rtp.timestamp(packet), ssrc);
    return packet;
  }

  /** Lays a parsed parity packet out like a sum, in place. */
  static void layOut(Packet datagram, Header.Parity fields) {
    System.arraycopy(datagram.data, datagram.from, datagram.data, Rtp.HEADER, datagram.length());
    datagram.to = Rtp.HEADER + datagram.length();
    datagram.from = 0;
    Rtp.compose(datagram, fields.bits, 0, fields.timestamp, 0);
  }

  /** Sums range by range, each over the terms that reach so far. */
  private void write(Packet out) {
    for (int reaching = count, from = 0; reaching > 0; reaching--) {
      if (ends[reaching - 1] > from) {
        xor.sum(out.data, terms, reaching, from, ends[reaching - 1]);
        from = ends[reaching - 1];
      }
    }
    for (int i = 0; i < members.size(); i++) {
      unprotected.cancel(members.get(i), out.data);
    }
    out.from = 0;
    out.to = ends[0];
  }
}
