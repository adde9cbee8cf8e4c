package io.github.alfec.prs.codec;

import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.core.gf256.Gf256;
import io.github.alfec.core.gf256.ReedSolomon;
import java.util.stream.IntStream;

/** The systematic Reed-Solomon matrices that other libraries use. Addition in GF(256) is XOR. */
enum Matrix {
  RIZZO,
  BACKBLAZE,
  CAUCHY;

  static final int MAX_SYMBOLS = 255;

  /** Returns the coefficients of the symbols k to n - 1, row by row. */
  Coefficients repairRows(int k, int n) {
    int[] points =
        IntStream.range(0, n)
            .map(id -> this == RIZZO && id > 0 ? Gf256.alpha(id - 1) : id)
            .toArray();
    return (this == CAUCHY ? ReedSolomon.cauchy(k, points) : ReedSolomon.interpolating(k, points))
        .repairRows();
  }
}
