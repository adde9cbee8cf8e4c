package io.github.alfec.stream.receive;

/** How well a datagram fits a stream, from worst to best. */
public enum Claim {
  /** Its numbers are far from the stream's. */
  NONE,
  /** The stream has all the packets that it protects, and they don't add up to it. */
  REFUTED,
  /** It cannot be checked, and its numbers say nothing, since every stream starts with the same. */
  BLIND,
  /** Its packets lie just outside what the stream has had. */
  ADJACENT,
  /** The stream lacks some of its packets, so it cannot be checked. */
  POSSIBLE,
  /** It names the stream, or adds up against the stream's packets. */
  PROVEN;

  /** Tells whether the datagram may be the stream's. */
  public boolean stands() {
    return compareTo(BLIND) >= 0;
  }

  /** Returns the better of two. */
  public Claim max(Claim other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
