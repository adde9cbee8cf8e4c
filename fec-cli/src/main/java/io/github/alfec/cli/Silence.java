package io.github.alfec.cli;

/** Tells when a one-way transfer has been quiet for so long that its sender must have finished. */
final class Silence {
  private static final long LEAST = 10_000_000_000L;
  private static final long MOST = 3_600_000_000_000L;

  private final long fixed;
  private long first;
  private long last;
  private long bytes;
  private long length;

  /** Takes the time to wait, or a negative one to wait out an outage of a tenth of the transfer. */
  Silence(long fixed) {
    this.fixed = fixed;
  }

  /** Notes a datagram of a file. */
  void hear(long now, int datagram, long fileLength) {
    first = bytes == 0 ? now : first;
    last = now;
    bytes += datagram;
    length = fileLength;
  }

  boolean isOver(long now) {
    if (bytes == 0) {
      return false;
    }
    double transfer = (double) (last - first) * length / bytes;
    return now - last > (fixed >= 0 ? fixed : Math.min(MOST, Math.max(LEAST, transfer / 10)));
  }
}
