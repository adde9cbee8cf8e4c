package io.github.alfec.stream.parity;

/** The XOR of arrays. A framing passes in the kernel's. */
@FunctionalInterface
public interface Xor {
  /** Overwrites a range of the target with the XOR of that range of the first sources. */
  void sum(byte[] target, byte[][] sources, int count, int from, int to);
}
