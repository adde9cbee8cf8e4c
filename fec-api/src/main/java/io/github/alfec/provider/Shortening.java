package io.github.alfec.provider;

/**
 * A codec that names a code for a short block, since a few of its own symbols may not cover one.
 */
public interface Shortening {
  /**
   * Returns the spec of a systematic code with at least so many sources, each of which is in one of
   * exactly so many repair symbols. It is from the codec's own module, so every receiver has it.
   */
  String shortened(int sources, int repair);

  /** Returns how many of a few XOR checks a source is best in: with more, they grow too alike. */
  static int weight(int repair) {
    return Math.max(1, Math.min(3, repair / 2));
  }
}
