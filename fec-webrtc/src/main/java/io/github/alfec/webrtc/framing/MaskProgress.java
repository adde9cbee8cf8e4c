package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.parity.Progress;
import io.github.alfec.stream.wire.Header;

/** How far parity with masks has got. A sender finishes a group before it starts on a later one. */
final class MaskProgress implements Progress {
  /** Parity waits in a sender's pacer, behind the packets that it protects. */
  private static final int LAG = 256;

  private long through = Long.MIN_VALUE;
  private int span;

  @Override
  public void packet(long sequence) {}

  @Override
  public void parity(Header header, long base) {
    through = Math.max(through, base + header.parity.completes);
    span = Math.max(span, header.span);
  }

  @Override
  public int span() {
    return span;
  }

  @Override
  public long sentThrough() {
    return through;
  }

  @Override
  public boolean isPastStart(long start) {
    return through >= start;
  }

  @Override
  public int history(boolean memoryIsAmple, long ageNanos) {
    int widest = Math.max(span, Scheme.FLEXFEC.maskBits);
    return memoryIsAmple ? 2 * widest + LAG : widest;
  }
}
