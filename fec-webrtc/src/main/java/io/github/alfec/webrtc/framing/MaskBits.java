package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.util.Arrays;

/** A mask's words to a header's members and back. The highest bit comes first. */
final class MaskBits {
  private MaskBits() {}

  /** Returns the array for the members, of which there are none yet. */
  static int[] begin(Header header) {
    header.count = Scheme.FLEXFEC.maskBits;
    int[] members = header.membersToFill();
    header.count = 0;
    return members;
  }

  /** Reads a word but for its first bits, as the offsets from one on; returns the next offset. */
  static int read(
      Packet in, int at, int skip, int bytes, int offset, int[] members, Header header) {
    for (int i = 0; i < bytes; i++) {
      for (int set = in.data[at + i] & (i == 0 ? 0xff >> skip : 0xff);
          set != 0;
          set ^= Integer.highestOneBit(set)) {
        members[header.count++] = offset - skip + 8 * i + Integer.numberOfLeadingZeros(set) - 24;
      }
    }
    return offset + 8 * bytes - skip;
  }

  /** Moves the base up to the first member, and tells whether there is one. */
  static boolean finish(Header header) {
    if (header.count == 0) {
      return false;
    }
    int[] members = header.members();
    int first = members[0];
    for (int i = 0; i < header.count; i++) {
      members[i] -= first;
    }
    header.base = (char) (header.base + first);
    header.span = members[header.count - 1] + 1;
    // The masks of a group may share its base, and come in any order.
    header.parity.completes = -first;
    return true;
  }

  /** Writes such a word, with zeros in its first bits; returns the next offset. */
  static int write(Packet out, int at, int skip, int bytes, int offset, Header header) {
    Arrays.fill(out.data, at, at + bytes, (byte) 0);
    for (int i = 0; i < header.count; i++) {
      int bit = header.members()[i] - offset + skip;
      if (bit >= skip && bit < 8 * bytes) {
        out.data[at + bit / 8] |= (byte) (0x80 >> (bit % 8));
      }
    }
    return offset + 8 * bytes - skip;
  }
}
