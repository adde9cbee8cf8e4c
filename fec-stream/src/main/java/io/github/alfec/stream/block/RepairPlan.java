package io.github.alfec.stream.block;

import io.github.alfec.Code;

/**
 * Which symbols are sent for a block.
 *
 * @param code the code that the block's datagrams name
 * @param specField its spec, as it goes on the wire
 * @param end the id after the last one that is sent
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and copied into each datagram.
public record RepairPlan(Code code, byte[] specField, int end) {
  /** Returns the first id that is not simply a source. */
  public int first() {
    return code.isSystematic() ? code.sourceCount() : 0;
  }

  /** Returns how many computed symbols are sent. */
  public int symbols() {
    return end - first();
  }
}
