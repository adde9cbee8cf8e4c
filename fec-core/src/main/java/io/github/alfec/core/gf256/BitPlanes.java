package io.github.alfec.core.gf256;

/**
 * The plan of a multiplication that needs only XOR and doubling.
 *
 * <p>A row's product is Σ 2^b · S(b), where S(b) is the XOR of the inputs whose coefficient has bit
 * b set; Horner's rule combines the eight sums. Inputs are taken in groups of up to five, and the
 * XOR combinations of a group are computed once and shared by all rows and bits.
 */
public final class BitPlanes {
  private BitPlanes() {}

  /**
   * Returns, in byte b, the combination that bit b of a row needs from one group.
   *
   * @param from the group's first coefficient
   * @param size the inputs in a group
   * @param rowEnd the end of the row, where a last group may be cut short
   */
  public static long combinations(byte[] matrix, int from, int size, int rowEnd) {
    long choices = 0;
    for (int i = 0; i < size && from + i < rowEnd; i++) {
      choices |= spread(matrix[from + i]) << i;
    }
    return choices;
  }

  /** Moves bit b to the lowest bit of byte b. */
  static long spread(byte coefficient) {
    long isolated = ((coefficient & 0xffL) * 0x0101010101010101L) & 0x8040201008040201L;
    return ((isolated + 0x7f7f7f7f7f7f7f7fL) >>> 7) & 0x0101010101010101L;
  }
}
