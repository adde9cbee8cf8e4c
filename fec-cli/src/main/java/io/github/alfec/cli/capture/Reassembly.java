package io.github.alfec.cli.capture;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Joins the IP fragments of UDP datagrams, for a bounded number at a time. Ids come round again, so
 * what is left of a datagram that lost a fragment must not complete a later one (RFC 4963).
 */
final class Reassembly {
  private static final int MAX_PENDING = 64;
  private static final int MAX_PIECES = 1024;
  private static final int MAX_LENGTH = 65_535;

  /** As in Linux; RFC 791 and RFC 8200 suggest 15 s and 60 s. */
  private static final long TIMEOUT = 30_000_000_000L;

  /** How far a fragment may overtake its datagram's first: in time, and in its hosts' fragments. */
  private static final long MAX_LEAD_NANOS = 1_000_000_000;

  private static final int MAX_LEAD_FRAGMENTS = 64;

  private record Key(Hosts hosts, int id) {}

  private record Piece(long nanos, int offset, boolean more, ByteBuffer bytes) {
    int end() {
      return offset + bytes.limit();
    }

    long distance(Piece other) {
      return Math.abs(nanos - other.nanos);
    }

    boolean repeats(Piece other) {
      return offset == other.offset && more == other.more && bytes.equals(other.bytes);
    }

    boolean contradicts(Piece other) {
      return (offset < other.end() && other.offset < end())
          || (!more && other.end() > end())
          || (!other.more && end() > other.end());
    }
  }

  private static final class Pending {
    /** None contradicts another. */
    final List<Piece> pieces = new ArrayList<>();

    /** The fragments between the same hosts since its latest. */
    long overtaken;

    boolean failedCheck;
  }

  private final Map<Key, Pending> pending = new LinkedHashMap<>();
  private long mismatched;

  /** Returns how many datagrams had all their fragments, but a wrong length or checksum. */
  long mismatched() {
    return mismatched;
  }

  /** Returns the whole datagram if this fragment completes it. */
  @Nullable ByteBuffer add(
      long nanos, Hosts hosts, int id, int offset, boolean more, ByteBuffer fragment) {
    if (offset + fragment.limit() > MAX_LENGTH) {
      return null;
    }
    Key key = new Key(hosts, id);
    Pending datagram = pending.computeIfAbsent(key, unused -> new Pending());
    ByteBuffer copy = ByteBuffer.allocate(fragment.limit()).put(0, fragment, 0, fragment.limit());
    Piece piece = new Piece(nanos, offset, more, copy);
    dropStale(datagram, piece);
    datagram.pieces.add(piece);
    pending.forEach((other, waiting) -> waiting.overtaken += other.hosts.equals(hosts) ? 1 : 0);
    datagram.overtaken = 0;

    ByteBuffer whole = join(datagram.pieces);
    if (whole != null && isIntact(hosts, whole)) {
      mismatched -= datagram.failedCheck ? 1 : 0;
      pending.remove(key);
      return whole;
    }
    if (whole != null && !datagram.failedCheck) {
      // It stays, since the fragment that belongs in the place of a stale one may yet come.
      datagram.failedCheck = true;
      mismatched++;
    }
    if (datagram.pieces.size() > MAX_PIECES) {
      pending.remove(key);
    } else if (pending.size() > MAX_PENDING) {
      pending.remove(pending.keySet().iterator().next());
    }
    return null;
  }

  private static void dropStale(Pending datagram, Piece fresh) {
    List<Piece> pieces = datagram.pieces;
    boolean first = fresh.offset == 0;
    if (first && datagram.overtaken > MAX_LEAD_FRAGMENTS) {
      pieces.clear();
    }
    pieces.removeIf(
        old -> old.repeats(fresh) || old.distance(fresh) > (first ? MAX_LEAD_NANOS : TIMEOUT));
    // A contradiction shows two datagrams. Each other piece goes with the one nearer in time.
    for (Piece stale : pieces.stream().filter(fresh::contradicts).toList()) {
      pieces.removeIf(old -> old.distance(stale) <= old.distance(fresh));
    }
  }

  private static @Nullable ByteBuffer join(List<Piece> pieces) {
    int length = pieces.stream().mapToInt(piece -> piece.bytes.limit()).sum();
    if (pieces.stream().noneMatch(piece -> !piece.more && piece.end() == length)) {
      return null;
    }
    ByteBuffer whole = ByteBuffer.allocate(length);
    pieces.forEach(piece -> whole.put(piece.offset, piece.bytes, 0, piece.bytes.limit()));
    return whole;
  }

  /** Unlike that of a whole datagram, this checksum is never left for the network card to fill. */
  private static boolean isIntact(Hosts hosts, ByteBuffer udp) {
    if (udp.limit() < 8 || udp.getChar(4) != udp.limit()) {
      return false;
    }
    long sum =
        sum(ByteBuffer.wrap(hosts.source().getAddress()))
            + sum(ByteBuffer.wrap(hosts.destination().getAddress()))
            + FrameParser.UDP
            + udp.limit()
            + sum(udp);
    return udp.getChar(6) == 0 || sum % 0xffff == 0;
  }

  private static long sum(ByteBuffer words) {
    long sum = 0;
    for (int i = 0; i < words.limit(); i++) {
      sum += (words.get(i) & 0xffL) << (i % 2 == 0 ? 8 : 0);
    }
    return sum;
  }
}
