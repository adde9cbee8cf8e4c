package io.github.alfec.stream.block;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoding;
import io.github.alfec.stream.wire.Wire;
import java.util.stream.IntStream;

/**
 * Enough symbols of a code that a link which loses nothing delivers every source. The first n of a
 * random code that is not systematic may not be.
 *
 * @param code the code to send, which is the given one without its n if that is too small
 * @param symbols how many of its first symbols to send
 */
public record FullRank(Code code, int symbols) {
  /**
   * Finds them, starting from the number asked for.
   *
   * @throws IllegalArgumentException if the code has no more symbols to give
   */
  public static FullRank of(Code code, int asked) {
    if (code.isSystematic() || missing(code, asked) == 0) {
      return new FullRank(code, asked);
    }
    Code longer = missing(code, Wire.symbolsToSend(code)) == 0 ? code : rateless(code);
    int low = asked;
    int high = asked;
    int most = (int) Math.min(longer.symbolCount(), 16L * code.sourceCount() + 1024);
    do {
      if (high >= most) {
        throw new IllegalArgumentException(
            code.spec()
                + " would lose "
                + missing(code, asked)
                + " of each "
                + code.sourceCount()
                + " sources on a link that loses nothing, because its symbols do not determine"
                + " them; raise n, or choose another seed or a systematic code");
      }
      low = high;
      high = Math.min(most, high + high / 4 + 1);
    } while (missing(longer, high) > 0);
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (missing(longer, middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new FullRank(longer, high);
  }

  private static int missing(Code code, int symbols) {
    int[] ids = IntStream.range(0, symbols).toArray();
    return code.sourceCount() - code.recoverable(ids, Decoding.GAUSSIAN).cardinality();
  }

  /** Returns the code without its n, if it is rateless then. */
  private static Code rateless(Code code) {
    if (code.symbolCount() == Integer.MAX_VALUE) {
      return code;
    }
    try {
      Code unbounded = Codes.of(code.spec().replaceFirst(",n=\\d+|(?<=:)n=\\d+,?", ""));
      return unbounded.symbolCount() == Integer.MAX_VALUE ? unbounded : code;
    } catch (IllegalArgumentException needsN) {
      return code;
    }
  }
}
