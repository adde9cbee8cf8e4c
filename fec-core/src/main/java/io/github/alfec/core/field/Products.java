package io.github.alfec.core.field;

import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.core.kernel.Multiplier;
import io.github.alfec.core.kernel.Multiplier.Product;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The products that one encoder or decoder has prepared, for the top rows of its code's
 * Reed-Solomon matrices. Interleaved parts share a matrix, and so a product.
 */
final class Products {
  private final Multiplier multiplier;
  private final Map<Coefficients, @Nullable Product[]> prepared = new HashMap<>();

  Products(Multiplier multiplier) {
    this.multiplier = multiplier;
  }

  /** Rounds a number of rows up to one of few, and no further than the matrix goes. */
  static int roundUp(Coefficients matrix, int rows) {
    int step = Math.max(4, Integer.highestOneBit(rows) / 2);
    return Math.min(matrix.rows, (rows + step - 1) & -step);
  }

  /** Returns the product for a number of rows that is rounded up. */
  Product top(Coefficients matrix, int rows) {
    @Nullable Product[] byRows = prepared.computeIfAbsent(matrix, all -> new Product[all.rows + 1]);
    Product product = byRows[rows];
    if (product == null) {
      product = multiplier.prepare(matrix.top(rows));
      byRows[rows] = product;
    }
    return product;
  }
}
