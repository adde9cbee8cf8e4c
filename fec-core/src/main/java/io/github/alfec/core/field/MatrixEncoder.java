package io.github.alfec.core.field;

import io.github.alfec.core.code.StoreEncoder;
import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.core.kernel.Multiplier.Product;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Computes all symbols of a part when the first is asked for, since they share most of the work.
 */
final class MatrixEncoder extends StoreEncoder {
  private final MatrixCode code;
  private final int symbolSize;
  private final Products products;

  /** By part, which spares a small block the hashing in {@link Products}. */
  private final @Nullable Product[] productOf;

  private final int[][] outputs;
  private final boolean[] computed;

  MatrixEncoder(MatrixCode code, int symbolSize) {
    super(code, symbolSize, code.sourceCount() + code.symbolCount() - code.plainCount);
    this.code = code;
    this.symbolSize = symbolSize;
    products = new Products(store.multiplier());
    productOf = new Product[code.parts.size()];
    computed = new boolean[code.parts.size()];
    outputs =
        code.parts.stream()
            .map(part -> Arrays.stream(part.ids).map(this::slotOf).toArray())
            .toArray(int[][]::new);
  }

  private int slotOf(int id) {
    return code.sourceCount() + id - code.plainCount;
  }

  @Override
  protected void take(ByteBuffer[] sources) {
    super.take(sources);
    Arrays.fill(computed, false);
  }

  @Override
  protected void write(int id, ByteBuffer out) {
    int p = code.partOf[id];
    if (id >= code.plainCount && !computed[p]) {
      SubCode part = code.parts.get(p);
      Coefficients matrix = part.matrix;
      if (part.isMds()) {
        product(p).apply(part.sources, outputs[p], symbolSize);
      } else {
        store
            .multiplier()
            .multiply(matrix.cells, matrix.rows, matrix.columns, part.sources, outputs[p]);
      }
      computed[p] = true;
    }
    store.get(slotOf(id), out);
  }

  private Product product(int p) {
    Product product = productOf[p];
    if (product == null) {
      Coefficients matrix = code.parts.get(p).matrix;
      product = products.top(matrix, matrix.rows);
      productOf[p] = product;
    }
    return product;
  }
}
