package io.github.alfec.core.kernel;

import java.nio.ByteBuffer;

/**
 * The kernel interface: equally long symbols in numbered slots, and arithmetic on them. Each kernel
 * keeps its symbols in the layout that it is fastest on. For one thread at a time.
 */
public interface SymbolStore {
  /** Takes a free slot, whose content is arbitrary. A new store hands out 0, 1, 2 and so on. */
  int allocate();

  /** Frees a slot and keeps its memory. */
  void release(int slot);

  /** Frees every slot. */
  void releaseAll();

  /** Overwrites a slot with the symbol at the buffer's position. The buffer does not change. */
  void put(int slot, ByteBuffer in);

  /** Overwrites the start of a slot with a range of a buffer. */
  void put(int slot, ByteBuffer in, int index, int length);

  /** Writes the start of a slot to a range of a buffer, whose position stays. */
  void get(int slot, ByteBuffer out, int index, int length);

  /** Writes a slot at the buffer's position, which advances. */
  void get(int slot, ByteBuffer out);

  /**
   * Overwrites {@code target} with the XOR of the first {@code count} of {@code sources}, or with
   * zeros if there are none. Only the first source may be the target.
   */
  void sum(int target, int[] sources, int count);

  /**
   * Overwrites a range of an array with the XOR of that range of the first {@code count} sources,
   * at least one, for parity over packets that have no common length. No source may be the target.
   */
  void sumArrays(byte[] target, byte[][] sources, int count, int from, int to);

  /**
   * Adds a slot into each of {@code targets[from..to]}, which differ from it and from each other.
   */
  void spread(int source, int[] targets, int from, int to);

  /**
   * Doubles a sum over GF(256), adds a source to it, and then adds it into two more slots. All four
   * differ.
   */
  void doubleAndSpread(int sum, int source, int first, int second);

  /** Returns the arithmetic over GF(256). */
  Multiplier multiplier();
}
