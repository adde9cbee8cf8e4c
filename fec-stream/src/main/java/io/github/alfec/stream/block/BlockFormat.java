package io.github.alfec.stream.block;

import io.github.alfec.stream.receive.SourceFlow;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;

/** A {@link Format} that carries any block code, and says how packets become its source symbols. */
public interface BlockFormat extends Format {
  /** From {@link #sourceOf}: the packet is not one of the block's. */
  int NOT_A_MEMBER = -1;

  /** From {@link #sourceOf} and {@link #unpack}: it contradicts the block's descriptor. */
  int MISFIT = -2;

  /** From {@link #unpack}: the packet fails its own check, though the block's others may not. */
  int DAMAGED = -3;

  /** Fills the table of a block that has just opened. */
  void index(SourceBlock block, Header header);

  /** Returns the source index of a packet that the window holds at an offset from the base. */
  int sourceOf(SourceBlock block, int offset, Packet packet);

  /** Returns how many bytes of a source symbol come before the packet's own. */
  int symbolHeader();

  /** Writes those bytes in front of a packet's content, unless they came with it. */
  default void writeSymbolHeader(Packet packet) {}

  /** Returns where in a packet a decoded source symbol is to be put, for {@link #unpack}. */
  default int symbolAt() {
    return 0;
  }

  /** Turns a packet that holds a source symbol into the application's, and returns its offset. */
  int unpack(SourceBlock block, int source, Packet packet);

  /** Tells whether sources travel in the same datagrams as repair, and never as themselves. */
  default boolean bundlesSources() {
    return false;
  }

  /** Fills in the packets that a block's descriptor stands for, once its others are all there. */
  default void complete(SourceBlock block, SourceFlow flow) {}
}
