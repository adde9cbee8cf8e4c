package io.github.alfec.core.kernel;

import io.github.alfec.core.gf256.Gf256;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The loops of the plain kernel. They read arrays as longs, all at one index, which C2 vectorises
 * by itself; they count words, since it aligns only a loop that steps by one. The target d may be
 * any of the sources, and {@code bytes} is a multiple of 8.
 */
final class PlainLoops {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private PlainLoops() {}

  /**
   * Overwrites a target with the sum of at least one term, each an index into {@code at}. If {@code
   * doubling}, there are at least two, and the first counts twice.
   *
   * @param partial holds the sum between passes; only the first term may be it
   */
  static void sum(
      byte[] target,
      byte[][] at,
      int[] terms,
      int count,
      boolean doubling,
      byte[] partial,
      int bytes) {
    byte[] a = at[terms[0]];
    int i = 1;
    if (doubling) {
      i = Math.min(count, 5);
      a = i == count ? target : partial;
      switch (i) {
        case 2 -> twice(a, at[terms[0]], at[terms[1]], bytes);
        case 3 -> twice(a, at[terms[0]], at[terms[1]], at[terms[2]], bytes);
        case 4 -> twice(a, at[terms[0]], at[terms[1]], at[terms[2]], at[terms[3]], bytes);
        default ->
            twice(a, at[terms[0]], at[terms[1]], at[terms[2]], at[terms[3]], at[terms[4]], bytes);
      }
    }
    for (; count - i > 6; i += 6, a = partial) {
      xor(
          partial,
          a,
          at[terms[i]],
          at[terms[i + 1]],
          at[terms[i + 2]],
          at[terms[i + 3]],
          at[terms[i + 4]],
          at[terms[i + 5]],
          bytes);
    }
    switch (count - i) {
      case 1 -> xor(target, a, at[terms[i]], bytes);
      case 2 -> xor(target, a, at[terms[i]], at[terms[i + 1]], bytes);
      case 3 -> xor(target, a, at[terms[i]], at[terms[i + 1]], at[terms[i + 2]], bytes);
      case 4 ->
          xor(target, a, at[terms[i]], at[terms[i + 1]], at[terms[i + 2]], at[terms[i + 3]], bytes);
      case 5 ->
          xor(
              target,
              a,
              at[terms[i]],
              at[terms[i + 1]],
              at[terms[i + 2]],
              at[terms[i + 3]],
              at[terms[i + 4]],
              bytes);
      case 6 ->
          xor(
              target,
              a,
              at[terms[i]],
              at[terms[i + 1]],
              at[terms[i + 2]],
              at[terms[i + 3]],
              at[terms[i + 4]],
              at[terms[i + 5]],
              bytes);
      default -> System.arraycopy(a, 0, target, 0, doubling ? 0 : bytes);
    }
  }

  /** Adds a into three others. A loop that stores to more is not vectorised as well. */
  static void spread(byte[] a, byte[] b, byte[] c, byte[] e, int bytes) {
    for (int w = 0; w < bytes >> 3; w++) {
      int i = 8 * w;
      long word = (long) WORDS.get(a, i);
      WORDS.set(b, i, word ^ (long) WORDS.get(b, i));
      WORDS.set(c, i, word ^ (long) WORDS.get(c, i));
      WORDS.set(e, i, word ^ (long) WORDS.get(e, i));
    }
  }

  static void spread(byte[] a, byte[] b, byte[] c, int bytes) {
    for (int w = 0; w < bytes >> 3; w++) {
      int i = 8 * w;
      long word = (long) WORDS.get(a, i);
      WORDS.set(b, i, word ^ (long) WORDS.get(b, i));
      WORDS.set(c, i, word ^ (long) WORDS.get(c, i));
    }
  }

  static void xor(byte[] d, byte[] a, byte[] b, int bytes) {
    for (int w = 0; w < bytes >> 3; w++) {
      int i = 8 * w;
      WORDS.set(d, i, (long) WORDS.get(a, i) ^ (long) WORDS.get(b, i));
    }
  }

  static void xor(byte[] d, byte[] a, byte[] b, byte[] c, int bytes) {
    for (int w = 0; w < bytes >> 3; w++) {
      int i = 8 * w;
      WORDS.set(d, i, (long) WORDS.get(a, i) ^ (long) WORDS.get(b, i) ^ (long) WORDS.get(c, i));
    }
  }

  static void xor(byte[] d, byte[] a, byte[] b, byte[] c, byte[] e, int bytes) {
    for (int w = 0; w < bytes >> 3; w++) {
      int i = 8 * w;
      WORDS.set(
          d,
          i,
          (long) WORDS.get(a, i)
              ^ (long) WORDS.get(b, i)
              ^ (long) WORDS.get(c, i)
              ^ (long) WORDS.get(e, i));
    }
  }

  static void xor(byte[] d, byte[] a, byte[] b, byte[] c, byte[] e, byte[] f, int bytes) {
    for (int w = 0; w < bytes >> 3; w++) {
      int i = 8 * w;
      WORDS.set(
          d,
          i,
          (long) WORDS.get(a, i)
              ^ (long) WORDS.get(b, i)
              ^ (long) WORDS.get(c, i)
              ^ (long) WORDS.get(e, i)
              ^ (long) WORDS.get(f, i));
    }
  }

  static void xor(byte[] d, byte[] a, byte[] b, byte[] c, byte[] e, byte[] f, byte[] g, int bytes) {
    for (int w = 0; w < bytes >> 3; w++) {
      int i = 8 * w;
      WORDS.set(
          d,
          i,
          (long) WORDS.get(a, i)
              ^ (long) WORDS.get(b, i)
              ^ (long) WORDS.get(c, i)
              ^ (long) WORDS.get(e, i)
              ^ (long) WORDS.get(f, i)
              ^ (long) WORDS.get(g, i));
    }
  }

  static void xor(
      byte[] d, byte[] a, byte[] b, byte[] c, byte[] e, byte[] f, byte[] g, byte[] h, int bytes) {
    for (int w = 0; w < bytes >> 3; w++) {
      int i = 8 * w;
      WORDS.set(
          d,
          i,
          (long) WORDS.get(a, i)
              ^ (long) WORDS.get(b, i)
              ^ (long) WORDS.get(c, i)
              ^ (long) WORDS.get(e, i)
              ^ (long) WORDS.get(f, i)
              ^ (long) WORDS.get(g, i)
              ^ (long) WORDS.get(h, i));
    }
  }

  static void twice(byte[] d, byte[] a, byte[] b, int bytes) {
    for (int w = 0; w < bytes >> 3; w++) {
      int i = 8 * w;
      WORDS.set(d, i, Gf256.twice((long) WORDS.get(a, i)) ^ (long) WORDS.get(b, i));
    }
  }

  private static void twice(byte[] d, byte[] a, byte[] b, byte[] c, int bytes) {
    for (int w = 0; w < bytes >> 3; w++) {
      int i = 8 * w;
      WORDS.set(
          d,
          i,
          Gf256.twice((long) WORDS.get(a, i)) ^ (long) WORDS.get(b, i) ^ (long) WORDS.get(c, i));
    }
  }

  private static void twice(byte[] d, byte[] a, byte[] b, byte[] c, byte[] e, int bytes) {
    for (int w = 0; w < bytes >> 3; w++) {
      int i = 8 * w;
      WORDS.set(
          d,
          i,
          Gf256.twice((long) WORDS.get(a, i))
              ^ (long) WORDS.get(b, i)
              ^ (long) WORDS.get(c, i)
              ^ (long) WORDS.get(e, i));
    }
  }

  static void twice(byte[] d, byte[] a, byte[] b, byte[] c, byte[] e, byte[] f, int bytes) {
    for (int w = 0; w < bytes >> 3; w++) {
      int i = 8 * w;
      WORDS.set(
          d,
          i,
          Gf256.twice((long) WORDS.get(a, i))
              ^ (long) WORDS.get(b, i)
              ^ (long) WORDS.get(c, i)
              ^ (long) WORDS.get(e, i)
              ^ (long) WORDS.get(f, i));
    }
  }
}
