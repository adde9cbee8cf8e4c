package io.github.alfec.rlc;

/** The generator of RFC 8682, with the one parameter set that it allows. */
final class TinyMt32 {
  private static final int MAT1 = 0x8f7011ee;
  private static final int MAT2 = 0xfc78ff1f;
  private static final int TMAT = 0x3793fdff;

  private int a;
  private int b;
  private int c;
  private int d;

  /** Seven steps stir each word into the next, around the four; eight outputs are then skipped. */
  void seed(int seed) {
    b = MAT1 ^ stir(1, seed);
    c = MAT2 ^ stir(2, b);
    d = TMAT ^ stir(3, c);
    a = seed ^ stir(4, d);
    b ^= stir(5, a);
    c ^= stir(6, b);
    d ^= stir(7, c);
    for (int i = 0; i < 8; i++) {
      next();
    }
  }

  int next() {
    int x = (a & Integer.MAX_VALUE) ^ b ^ c;
    x ^= x << 1;
    d ^= (d >>> 1) ^ x;
    int odd = -(d & 1);
    a = b;
    b = c ^ (odd & MAT1);
    c = x ^ (d << 10) ^ (odd & MAT2);
    int sum = a + (c >>> 8);
    return d ^ sum ^ (-(sum & 1) & TMAT);
  }

  private static int stir(int step, int word) {
    return step + 1_812_433_253 * (word ^ (word >>> 30));
  }
}
