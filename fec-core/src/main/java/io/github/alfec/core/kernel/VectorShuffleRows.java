package io.github.alfec.core.kernel;

/**
 * Cuts a direct product into {@link VectorShuffleTiles}. Symbols are given as arrays and offsets.
 * Where an input or an output is missing from a tile, the one before stands in for it: an input
 * with the factor 0, and an output with the same factors, so that it is stored twice.
 */
final class VectorShuffleRows {
  /** One call's work. Inputs and outputs are places among the arrays. */
  static final class Tile {
    /** For each output, the factors of x, y and z, from the lowest byte up. */
    final int[] factors = new int[4];

    int x;
    int y;
    int z;
    int top;
    int bottom;

    /** The range of each symbol, in bytes. The length is a multiple of a vector's. */
    int at;

    int length;

    /** Whether to add to the outputs, or overwrite them. */
    boolean add;
  }

  private final Tile tile = new Tile();
  private int in;
  private int out;

  /** Chooses where the inputs and the outputs start among the arrays, and a range of each. */
  void over(int firstInput, int firstOutput, int at, int length) {
    in = firstInput;
    out = firstOutput;
    tile.at = at;
    tile.length = length;
  }

  /**
   * Adds a matrix times the inputs to the outputs, or overwrites them with it. A matrix without
   * columns leaves them as they are.
   */
  void multiply(byte[] cells, int rows, int columns, byte[][] arrays, int[] offsets, boolean add) {
    // The narrow tile comes first, where it has nothing to add to.
    for (int left = 0, width = (columns + 2) % 3 + 1; left < columns; left += width, width = 3) {
      tile.x = in + left;
      tile.y = in + left + width / 2;
      tile.z = in + left + width - 1;
      tile.add = add || left > 0;
      for (int top = 0; top < rows; top += 4) {
        int height = Math.min(4, rows - top);
        int cell = top * columns + left;
        tile.factors[0] = factors(cells, cell, width);
        if (height > 1) {
          tile.factors[1] = factors(cells, cell + columns, width);
        }
        if (height > 2) {
          tile.factors[2] = factors(cells, cell + 2 * columns, width);
          tile.factors[3] = factors(cells, cell + (height - 1) * columns, width);
        }
        tile.top = out + top;
        tile.bottom = out + top + height - 1;
        run(height, width == 1 && !tile.add, arrays, offsets);
      }
    }
  }

  private static int factors(byte[] cells, int first, int width) {
    return (cells[first] & 0xff)
        | (width > 1 ? (cells[first + 1] & 0xff) << 8 : 0)
        | (width > 2 ? (cells[first + 2] & 0xff) << 16 : 0);
  }

  private void run(int height, boolean onlyScales, byte[][] arrays, int[] offsets) {
    if (height > 2 && onlyScales) {
      VectorShuffleTiles.fourOfOne(tile, arrays, offsets);
    } else if (height > 2) {
      VectorShuffleTiles.four(tile, arrays, offsets);
    } else if (height == 2) {
      VectorShuffleTiles.two(tile, arrays, offsets);
    } else if (onlyScales) {
      int from = offsets[tile.x] + tile.at;
      int to = offsets[tile.top] + tile.at;
      VectorButterflies.scale(
          arrays[tile.x], from, arrays[tile.top], to, tile.length, tile.factors[0]);
    } else {
      VectorShuffleTiles.one(tile, arrays, offsets);
    }
  }
}
