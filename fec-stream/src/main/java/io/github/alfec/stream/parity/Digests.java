package io.github.alfec.stream.parity;

import io.github.alfec.stream.limits.Memory;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;

/**
 * A digest of each recent packet, from which parity can be checked after the packets have gone. It
 * is linear: the digests of a parity packet's members add up to its own.
 */
final class Digests {
  private static final int LEAST = 1024;

  private final Memory.Account account;

  /** The low 31 bits of the sequence, a bit that is always set, and the digest. */
  private long[] ring = new long[0];

  Digests(Memory.Account account) {
    this.account = account;
  }

  /** Digests a parity packet whose content is its payload. */
  static int of(Header.Parity fields, Packet datagram) {
    return of(fields.bits, fields.timestamp, fields.length, datagram, datagram.from);
  }

  private static int of(int bits, int timestamp, int length, Packet bytes, int payload) {
    long digest = ((long) timestamp << 32) | ((long) length << 16) | (bits & 0x3fff);
    digest = stir(digest) ^ Rtp.word(bytes, payload);
    digest = stir(digest) ^ Rtp.word(bytes, payload + 8);
    digest = stir(digest) ^ Rtp.word(bytes, payload + 40);
    digest = stir(digest) ^ Rtp.word(bytes, payload + 192);
    return (int) (stir(stir(digest)) >>> 32);
  }

  /** Marsaglia's xorshift, which is linear over GF(2). */
  private static long stir(long value) {
    long x = value ^ (value << 13);
    x ^= x >>> 7;
    return x ^ (x << 17);
  }

  /** Returns how many packets back it reaches. */
  int size() {
    return ring.length;
  }

  /** Reaches at least so many packets back from now on. */
  void reserve(int packets) {
    int size = Math.max(LEAST, Integer.highestOneBit(packets - 1) << 1);
    if (size > ring.length) {
      long[] old = ring;
      ring = new long[size];
      for (int at = 0; old.length > 0 && at < size; at += old.length) {
        System.arraycopy(old, 0, ring, at, old.length);
      }
      account.charge((long) Long.BYTES * (size - old.length));
    }
  }

  void record(long sequence, Packet packet) {
    int length = packet.to - Rtp.HEADER;
    int digest = of(Rtp.bits(packet), Rtp.timestamp(packet), length, packet, Rtp.HEADER);
    ring[index(sequence)] = ((long) tag(sequence) << 32) | Integer.toUnsignedLong(digest);
  }

  boolean has(long sequence) {
    return (int) (ring[index(sequence)] >>> 32) == tag(sequence);
  }

  int get(long sequence) {
    return (int) ring[index(sequence)];
  }

  private static int tag(long sequence) {
    return (int) sequence << 1 | 1;
  }

  private int index(long sequence) {
    return (int) sequence & (ring.length - 1);
  }
}
