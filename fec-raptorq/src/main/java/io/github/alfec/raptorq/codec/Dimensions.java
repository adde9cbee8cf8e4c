package io.github.alfec.raptorq.codec;

/**
 * The numbers of section 5.3.3.3, by the RFC's letters.
 *
 * @param kPrime K', the sources of the extended block
 * @param j the systematic index
 * @param s the LDPC symbols
 * @param h the HDPC symbols
 * @param w the LT symbols
 */
record Dimensions(int kPrime, int j, int s, int h, int w) {
  /** The intermediate symbols. */
  int l() {
    return kPrime + s + h;
  }

  /** The PI symbols. */
  int p() {
    return l() - w;
  }

  /** The least prime from P on. */
  int p1() {
    int candidate = p();
    for (int factor = 2; factor * factor <= candidate; factor++) {
      if (candidate % factor == 0) {
        candidate++;
        factor = 1;
      }
    }
    return candidate;
  }
}
