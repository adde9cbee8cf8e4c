package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.receive.SourceFlow;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import java.util.Arrays;

/**
 * Fills one stream's gaps from RED's redundant blocks. A block has a timestamp and no sequence
 * number, so its place must follow from the packets around it; if it does not, it is left out.
 */
final class RedundantBlocks {
  /** How far back a block may lie, and how many of a packet's are looked at. */
  private static final int REACH = 32;

  private final SourceFlow flow;
  private final Settings settings;
  private final Window window;

  /** For each block, counted back from the primary: how far back it was last seen to lie. */
  private final int[] distances = new int[REACH];

  private int farthest = 1;
  private long sentThrough = Long.MIN_VALUE;

  /** The range in which packets have been rebuilt. */
  private long rebuiltFrom = Long.MAX_VALUE;

  private long rebuiltTo = Long.MIN_VALUE;

  /** Video sets the marker on the last packet of each timestamp. */
  private boolean isAudio;

  RedundantBlocks(SourceFlow flow, Settings settings) {
    this.settings = settings;
    this.flow = flow;
    window = flow.window;
  }

  /** Returns the sequence before which no block is still to come. */
  long sentThrough() {
    return sentThrough;
  }

  /** Keeps what has been rebuilt, which lacks parts of its header, out of all sums. */
  void hideFromParity() {
    window.spend(rebuiltFrom, rebuiltTo);
  }

  /** Takes the RED packet of a primary that has just come. */
  void take(long sequence, Packet red, int count, boolean mayBeVideo) {
    Packet previous = window.get(sequence - 1);
    isAudio |=
        previous != null
            && (previous.data[1] & RtpLayout.MARKER) == 0
            && Rtp.timestamp(previous) != Rtp.timestamp(red);
    if ((mayBeVideo && !(isAudio && count > 0)) || sequence < window.start()) {
      return;
    }
    farthest = Math.max(farthest, Math.min(REACH, count));
    flow.expectRepaired(Math.max(window.start(), sequence - Math.min(REACH, count)), sequence + 1);
    sentThrough = Math.max(sentThrough, sequence - farthest);
    for (int depth = 0; depth < Math.min(REACH, count); depth++) {
      int block = count - 1 - depth;
      if (RedFormat.offset(red, block) > 0
          && RedFormat.length(red, block) > 0
          && settings.roles[RedFormat.type(red, block)] == null) {
        place(sequence, red, count, depth);
      }
    }
  }

  private void place(long sequence, Packet red, int count, int depth) {
    int block = count - 1 - depth;
    int offset = RedFormat.offset(red, block);
    // The nearest packets that are newer than the block, and not newer; and the ages of both.
    long after = sequence;
    int afterAge = 0;
    for (long before = sequence - 1; before >= sequence - REACH; before--) {
      Packet known = window.get(before);
      int age = known == null ? 0 : Rtp.timestamp(red) - Rtp.timestamp(known);
      if (known != null && age == offset) {
        learn(
            depth,
            (int) (sequence - before),
            known,
            RedFormat.redundant(red, count, block, before, flow.resources.packets));
        return;
      } else if (known != null && age > offset) {
        long step = (age - (long) afterAge) / (after - before);
        boolean even =
            step * (after - before) == age - (long) afterAge && (offset - afterAge) % step == 0;
        long usual = sequence - (distances[depth] > 0 ? distances[depth] : depth + 1);
        // In a longer gap the sender's habit and the timestamps must not disagree.
        boolean sure = even ? usual == after - (offset - afterAge) / step : distances[depth] > 0;
        if (sure || after - before == 2) {
          recover(after - before == 2 ? before + 1 : usual, before, after, red, count, block);
        }
        return;
      } else if (known != null) {
        after = before;
        afterAge = age;
      }
    }
    if (distances[depth] > 0) {
      recover(sequence - distances[depth], Long.MIN_VALUE, after, red, count, block);
    }
  }

  private void learn(int depth, int distance, Packet known, Packet copy) {
    int from = RtpLayout.payload(known);
    if (from >= 0
        && RedFormat.payloadLength(known) == copy.to - Rtp.HEADER
        && Arrays.equals(
            known.data, from, RtpLayout.payloadEnd(known), copy.data, Rtp.HEADER, copy.to)) {
      distances[depth] = distance;
      farthest = Math.max(farthest, distance);
    }
    flow.resources.packets.give(copy);
  }

  private void recover(long sequence, long before, long after, Packet red, int count, int block) {
    if (sequence > before && sequence < after && window.isMissing(sequence)) {
      rebuiltFrom = Math.min(rebuiltFrom, sequence);
      rebuiltTo = Math.max(rebuiltTo, sequence + 1);
      flow.recoverLikeness(
          sequence, RedFormat.redundant(red, count, block, sequence, flow.resources.packets));
    }
  }
}
