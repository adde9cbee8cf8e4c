package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;

/**
 * Makes room for ULPFEC among the sequence numbers of one SSRC. Each parity packet moves all later
 * media up by one. Gaps stay gaps, and a straggler or a resend gets the number that was kept for
 * it.
 */
final class Renumbering {
  private static final int REMEMBERED = 2048;

  /** How far back a number that was skipped may still come. */
  private static final int STRAGGLERS = 1024;

  /** By given number: what is added to it, and the packet's fingerprint, or 0 if none has come. */
  private final char[] shifts = new char[REMEMBERED];

  private final int[] fingerprints = new int[REMEMBERED];
  private char shift;
  private char head;

  /** How many numbers before the head are remembered. */
  private int known;

  /** Returns the number on the wire for a packet that the application gives. */
  char assign(Packet packet) {
    int number = Rtp.number(packet);
    int fingerprint = Rtp.fingerprint(packet) | 1;
    int lead = (short) (number - head);
    int before = fingerprints[index(number)];
    boolean old =
        lead < 0
            && -lead <= known
            && (before == fingerprint || (before == 0 && -lead <= STRAGGLERS));
    if (!old) {
      advanceTo(number, lead >= 0 && lead < REMEMBERED && known > 0 ? lead : -1);
    }
    fingerprints[index(number)] = fingerprint;
    return of(number);
  }

  /** Returns the number on the wire of a recent packet. */
  char of(int number) {
    return (char) (number + shifts[index(number)]);
  }

  /** Tells whether a packet's number is still the one that it was given. */
  boolean remembers(Packet packet) {
    return fingerprints[index(Rtp.number(packet))] == (Rtp.fingerprint(packet) | 1);
  }

  /** Returns the number for a parity packet, after all media so far. */
  char insert() {
    return (char) (head + shift++);
  }

  /** Moves the head over so many skipped numbers, or if negative to a new start. */
  private void advanceTo(int number, int skipped) {
    // The packets just before a start may yet come, out of order.
    int fresh = skipped < 0 ? 16 : skipped;
    for (int i = 0; i <= fresh; i++) {
      shifts[index(number - i)] = shift;
      fingerprints[index(number - i)] = 0;
    }
    known = Math.min(REMEMBERED, (skipped < 0 ? 0 : known) + fresh + 1);
    head = (char) (number + 1);
  }

  private static int index(int number) {
    return number & (REMEMBERED - 1);
  }
}
