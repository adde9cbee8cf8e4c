package io.github.alfec.stream.object;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Codes;
import io.github.alfec.Spec;
import io.github.alfec.provider.Shortening;
import io.github.alfec.stream.block.FullRank;
import io.github.alfec.stream.wire.Wire;

/** Finds a code of the same family for an object that would fill a block only with tiny symbols. */
final class SmallerCode {
  /** A few symbols need a larger share of repair than many do. */
  static final int LEAST_REPAIR = 3;

  private SmallerCode() {}

  /** Returns the smallest that has so many sources, or the code itself if that is not twice it. */
  static Code of(Code code, long sources) {
    for (long k = Math.max(1, sources); 2 * k <= code.sourceCount(); k *= 2) {
      try {
        Code smaller = Codes.of(spec(code, (int) k));
        if (smaller.sourceCount() >= sources && smaller.sourceCount() < code.sourceCount()) {
          return FullRank.of(smaller, Wire.symbolsToSend(smaller)).code();
        }
      } catch (IllegalArgumentException noSuchShape) {
        // The other parameters may need a larger block.
      }
    }
    return code;
  }

  private static String spec(Code code, int k) {
    String resized = code.spec().replaceFirst("(?<=[:,])k=\\d+", "k=" + k);
    if (code.symbolCount() == Integer.MAX_VALUE) {
      return resized;
    }
    long all = (long) code.symbolCount() - code.sourceCount();
    int repair =
        (int)
            Math.max(
                Math.min(all, LEAST_REPAIR),
                (all * k + code.sourceCount() - 1) / code.sourceCount());
    String name = Spec.parse(code.spec()).name();
    for (Codec codec : Codes.codecs()) {
      if (codec.name().equals(name)
          && codec instanceof Shortening provider
          && code.isSystematic()
          && repair > 0) {
        return provider.shortened(k, repair);
      }
    }
    return resized.replaceFirst("(?<=[:,])n=\\d+", "n=" + (k + repair));
  }
}
