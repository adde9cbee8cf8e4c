package io.github.alfec.stream.demux;

import io.github.alfec.stream.wire.Packet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The packets of one SSRC that fit none of its runs, held until later ones show what they are, much
 * as in RFC 3550.
 */
final class Probation {
  /** With so many, they are a stream of their own even while the old one goes on. */
  static final int ENOUGH = 8;

  static final int MAX_REPAIR = 64;

  /** A held packet. */
  record Suspect(int number, int fingerprint, Packet packet) {}

  /** A repair datagram that is far ahead of the media. */
  record Repair(int portOffset, Packet datagram) {}

  /** All that was held, in the order that it came. */
  record Held(List<Suspect> media, List<Repair> repair) {
    Stream<Packet> packets() {
      return Stream.concat(
          media.stream().map(Suspect::packet), repair.stream().map(Repair::datagram));
    }
  }

  final List<Repair> repair = new ArrayList<>();
  private final List<Suspect> suspects = new ArrayList<>();
  private long since;

  /** Whether a run has gone on as before since the latest suspect came. */
  private boolean contradicted;

  boolean isEmpty() {
    return suspects.isEmpty() && repair.isEmpty();
  }

  boolean hasMedia() {
    return !suspects.isEmpty();
  }

  boolean isContradicted() {
    return contradicted;
  }

  int size() {
    return suspects.size();
  }

  Suspect first() {
    return suspects.get(0);
  }

  long since() {
    return since;
  }

  /** Tells whether the SSRC's latest packet is a suspect. */
  boolean isUncontradicted() {
    return !suspects.isEmpty() && !contradicted;
  }

  void contradict() {
    contradicted = true;
  }

  boolean has(int number) {
    return suspects.stream().anyMatch(suspect -> suspect.number == number);
  }

  /** Returns how far a number is ahead of the latest suspect's. */
  int step(int number) {
    return (short) (number - suspects.get(suspects.size() - 1).number);
  }

  void add(Suspect suspect, long now) {
    since = isEmpty() ? now : since;
    suspects.add(suspect);
    contradicted = false;
  }

  void addRepair(Repair datagram, long now) {
    since = isEmpty() ? now : since;
    contradicted &= !isEmpty();
    repair.add(datagram);
  }

  /** Ends the probation, and hands over what it held. */
  Held end() {
    Held all = new Held(List.copyOf(suspects), List.copyOf(repair));
    repair.clear();
    suspects.clear();
    return all;
  }
}
