package io.github.alfec.core.field;

import io.github.alfec.core.kernel.SymbolStore;

/**
 * Takes the known sources out of repair symbols, so that only the missing ones are left in them.
 */
final class Syndromes {
  private final SymbolStore store;
  private final int symbolSize;
  private final Products products;
  private final int[] inputs;
  private final int[] outputs;
  private final int[] pair = new int[2];
  private final byte[] matrix;

  Syndromes(MatrixCode code, SymbolStore store, int symbolSize) {
    this.store = store;
    this.symbolSize = symbolSize;
    products = new Products(store.multiplier());
    inputs = new int[code.maxColumns];
    outputs = new int[code.maxRows];
    matrix = new byte[Math.min(code.maxRows, code.maxColumns) * code.maxColumns];
  }

  /**
   * Computes the syndromes of some rows of a part, in new slots.
   *
   * @param rows ascending, with the slots of their symbols in {@code held}
   * @param sourceSlot by source; negative if it is missing
   */
  void compute(SubCode part, int[] rows, int[] held, int count, int[] sourceSlot, int[] syndromes) {
    if (count == 0) {
      return;
    }
    int top = Products.roundUp(part.matrix, rows[count - 1] + 1);
    if (part.isMds()
        && count > 2
        && top <= count + 16 + count / 2
        && products.top(part.matrix, top).cost()
            < store.multiplier().cost(count, part.sources.length - count)) {
      encodeAgain(part, top, rows, count, sourceSlot, syndromes);
    } else {
      multiplyKnown(part, rows, count, sourceSlot, syndromes);
    }
    for (int r = 0; r < count; r++) {
      pair[0] = syndromes[r];
      pair[1] = held[r];
      store.sum(syndromes[r], pair, 2);
    }
  }

  /** Takes the encoder's fast method, with zeros for what is missing, and drops rows not wanted. */
  private void encodeAgain(
      SubCode part, int top, int[] rows, int count, int[] sourceSlot, int[] into) {
    int zero = store.allocate();
    store.sum(zero, pair, 0);
    for (int c = 0; c < part.sources.length; c++) {
      int slot = sourceSlot[part.sources[c]];
      inputs[c] = slot < 0 ? zero : slot;
    }
    for (int row = 0; row < top; row++) {
      outputs[row] = store.allocate();
    }
    products.top(part.matrix, top).apply(inputs, outputs, symbolSize);
    store.release(zero);
    for (int row = 0, r = 0; row < top; row++) {
      if (r < count && rows[r] == row) {
        into[r++] = outputs[row];
      } else {
        store.release(outputs[row]);
      }
    }
  }

  private void multiplyKnown(SubCode part, int[] rows, int count, int[] sourceSlot, int[] into) {
    int known = 0;
    for (int c = 0; c < part.sources.length; c++) {
      inputs[known] = c;
      known += ~sourceSlot[part.sources[c]] >>> 31;
    }
    for (int r = 0; r < count; r++) {
      into[r] = store.allocate();
      for (int i = 0; i < known; i++) {
        matrix[r * known + i] = part.coefficient(rows[r], inputs[i]);
      }
    }
    for (int i = 0; i < known; i++) {
      inputs[i] = sourceSlot[part.sources[inputs[i]]];
    }
    store.multiplier().multiply(matrix, count, known, inputs, into);
  }
}
