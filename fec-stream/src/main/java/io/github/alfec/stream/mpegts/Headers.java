package io.github.alfec.stream.mpegts;

/**
 * Tells packet headers from other bytes that start with 0x47. A time stamp, a PID or a parity byte
 * can hold that value in unit after unit, but is not followed by a continuity counter that counts.
 */
final class Headers {
  /** The most headers that are weighed. */
  static final int MAX_COUNT = 32;

  /** The score of a counter that counts, which outweighs any number of merely possible headers. */
  static final int CONTINUES = MAX_COUNT + 1;

  private Headers() {}

  /** Tells whether an undamaged packet could start here. */
  static boolean isPossible(byte[] data, int at) {
    int adaptation = data[at + 4] & 0xff;
    return (data[at + 1] & 0x80) == 0
        && switch (data[at + 3] & 0x30) {
          case 0x10 -> true;
          case 0x20 -> adaptation == 183;
          case 0x30 -> adaptation <= 183;
          default -> false;
        };
  }

  /** Weighs so many headers, a unit apart. The higher the score, the surer that they are such. */
  static int score(byte[] data, int first, int unitSize, int count) {
    int score = 0;
    for (int at = first; at < first + count * unitSize; at += unitSize) {
      if (isPossible(data, at)) {
        score += continues(data, first, unitSize, at) ? CONTINUES : 1;
      }
    }
    return score;
  }

  private static boolean continues(byte[] data, int first, int unitSize, int at) {
    int pid = pid(data, at);
    if (pid == TsClassifier.NULL_PID) {
      return true; // Its counter means nothing, but thirteen set bits are as telling.
    }
    for (int before = at - unitSize; before >= first; before -= unitSize) {
      if (pid(data, before) == pid) {
        boolean hasPayload = (data[at + 3] & 0x10) != 0;
        return ((data[at + 3] - data[before + 3]) & 0xf) == (hasPayload ? 1 : 0);
      }
    }
    return false;
  }

  private static int pid(byte[] data, int at) {
    return ((data[at + 1] & 0x1f) << 8) | (data[at + 2] & 0xff);
  }
}
