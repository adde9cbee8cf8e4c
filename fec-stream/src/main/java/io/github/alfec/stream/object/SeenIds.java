package io.github.alfec.stream.object;

import java.util.Arrays;

/**
 * A set of pairs of block and id, at about a bit each where ids come in runs. When it is full it
 * forgets them all, which only lets some repeats through.
 */
final class SeenIds {
  private final long maxBytes;

  /** Open addressing: a key plus one, and then the bits of its 64 ids. */
  private long[] cells = new long[64];

  private int size;

  SeenIds(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  boolean contains(int block, int id) {
    return (cells[find(key(block, id)) + 1] & (1L << id)) != 0;
  }

  private void makeRoom() {
    if (4L * size < cells.length) {
      return;
    }
    if (24L * cells.length > maxBytes || cells.length >= 1 << 30) {
      Arrays.fill(cells, 0);
      size = 0;
      return;
    }
    long[] old = cells;
    cells = new long[2 * old.length];
    for (int i = 0; i < old.length; i += 2) {
      if (old[i] != 0) {
        System.arraycopy(old, i, cells, find(old[i]), 2);
      }
    }
  }

  void add(int block, int id) {
    makeRoom();
    int at = find(key(block, id));
    size += cells[at] == 0 ? 1 : 0;
    cells[at] = key(block, id);
    cells[at + 1] |= 1L << id;
  }

  void clear() {
    if (cells.length > 1024) {
      cells = new long[64];
    } else if (size > 0) {
      Arrays.fill(cells, 0);
    }
    size = 0;
  }

  private static long key(int block, int id) {
    return ((long) block << 32 | id >> 6) + 1;
  }

  private int find(long key) {
    long mixed = key * 0x9e3779b97f4a7c15L;
    int at = (int) (((mixed ^ (mixed >>> 32)) * 0xbf58476d1ce4e5b9L) >>> 32) & (cells.length - 2);
    while (cells[at] != 0 && cells[at] != key) {
      at = (at + 2) & (cells.length - 1);
    }
    return at;
  }
}
