package io.github.alfec.stream.block;

import static java.util.Objects.requireNonNull;

import io.github.alfec.Outcome;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.limits.CodeCache;
import io.github.alfec.stream.limits.DecoderPool;
import io.github.alfec.stream.receive.SourceFlow;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.PacketPool;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Moves symbols between one stream's window and the decoders of its blocks. */
final class BlockDecoding {
  private final SourceFlow flow;
  private final Window window;
  private final BlockFormat format;
  private final PacketPool packets;

  BlockDecoding(SourceFlow flow, BlockFormat format) {
    this.flow = flow;
    this.format = format;
    window = flow.window;
    packets = flow.resources.packets;
  }

  /** Returns the id of the symbol at a place in a block's list. */
  int id(int place, int count, int k, boolean systematic) {
    // Where sources are in the list, a short block's padding is left out of it.
    return format.bundlesSources() && systematic && place >= count ? place + k - count : place;
  }

  /** Takes over a datagram of a block. */
  void take(SourceBlock block, int place, int symbols, Packet datagram) {
    for (int i = 0; format.bundlesSources() && block.systematic && i < symbols; i++) {
      int source = block.place(place, i);
      if (block.settle(source)) {
        int at = datagram.from + i * block.symbolSize();
        Packet packet = packets.copyOf(datagram.view(at, at + block.symbolSize()), 0, 0);
        deliver(block, source, packet, Receiver.Counter.RECEIVED);
      }
    }
    block.wanted -= symbols;
    if (block.loan != null) {
      feed(block, place, datagram);
    } else if (block.wanted < -block.k) {
      // It has been refused a decoder again and again.
      block.useless += symbols;
      packets.give(datagram);
    } else {
      block.hold(place, datagram);
      flow.account.charge(datagram.footprint());
    }
  }

  /** Gives a block of a systematic code the symbol of a packet in the window. */
  void take(SourceBlock block, long sequence, Packet packet) {
    int source = format.sourceOf(block, (int) (sequence - block.base()), packet);
    if (source == BlockFormat.MISFIT
        || (source >= 0 && format.symbolHeader() + packet.length() > block.symbolSize())) {
      reject(block);
    } else if (source >= 0 && block.settle(source)) {
      format.writeSymbolHeader(packet);
      accept(block, source, packet, packet.from - format.symbolHeader(), packet.to);
    }
  }

  /** Borrows a decoder, if the stream can afford one, and gives it all that the block has. */
  void start(SourceBlock block) {
    CodeCache.Entry entry = block.code(flow);
    if (entry == null) {
      return;
    }
    long padding = block.systematic ? block.k - block.count() : 0;
    if (!flow.work.pay(block.k + padding * entry.paddingSteps(block.symbolSize()))) {
      flow.tally.refuse(ReceiverOptions.Limit.BUILD_STEPS, 0);
      return;
    }
    DecoderPool.Loan loan = flow.resources.decoders.borrow(entry, block.symbolSize(), flow.account);
    if (loan == null) {
      flow.tally.refuse(ReceiverOptions.Limit.BYTES, 4 * entry.decoderBytes(block.symbolSize()));
      return;
    }
    block.loan = loan;
    if (block.systematic && !format.bundlesSources()) {
      for (long sequence = block.base(); sequence < block.end(); sequence++) {
        Packet packet = window.get(sequence);
        if (packet != null) {
          take(block, sequence, packet);
        }
      }
    }
    if (padding > 0) {
      Arrays.fill(loan.scratch.data, (byte) 0);
      for (int source = block.count(); source < block.k; source++) {
        accept(block, source, loan.scratch, 0, loan.width());
      }
    }
    for (int i = 0; i < block.held.size(); i++) {
      flow.account.charge(-block.held.get(i).footprint());
      feed(block, block.heldPlaces[i], block.held.get(i));
    }
    block.held.clear();
  }

  /** Recovers all that a block's symbols determine, even though it is not complete. */
  void solve(SourceBlock block) {
    if (block.loan != null && block.changed) {
      block.changed = false;
      block.loan.decoder.solve();
    }
  }

  /** Passes what a block's decoder has newly found to the window. */
  void collect(SourceBlock block) {
    DecoderPool.Loan loan = block.loan;
    while (loan != null && !block.rejected) {
      int source = loan.decoder.poll();
      if (source < 0) {
        return;
      }
      if (block.settle(source)) {
        Packet packet = packets.take(format.symbolAt() + loan.width());
        packet.from = format.symbolAt();
        packet.to = packet.from + block.symbolSize();
        loan.decoder.read(source, packet.buffer.position(packet.from));
        deliver(block, source, packet, Receiver.Counter.RECOVERED);
      }
    }
  }

  /** Gives back a block's decoder and datagrams. */
  void stop(SourceBlock block) {
    if (block.loan != null) {
      flow.resources.decoders.giveBack(block.loan, flow.account);
      block.loan = null;
    }
    for (int i = 0; i < block.held.size(); i++) {
      flow.account.charge(-block.held.get(i).footprint());
      packets.give(block.held.get(i));
    }
    block.held.clear();
  }

  private void deliver(SourceBlock block, int source, Packet packet, Receiver.Counter how) {
    int offset = format.unpack(block, source, packet);
    if (offset >= 0) {
      flow.recover(block.base() + offset, packet, how);
    } else if (offset == BlockFormat.DAMAGED) {
      // It would have been recovered, so it is a loss even if it was sent before the first we
      // heard.
      window.countFrom(block.base());
      flow.drop(packet, Receiver.Counter.MALFORMED);
    } else {
      packets.give(packet);
      reject(block);
    }
  }

  private void feed(SourceBlock block, int first, Packet datagram) {
    int size = block.symbolSize();
    int symbols = format.bundlesSources() ? datagram.length() / size : 1;
    for (int i = 0, at = datagram.from; i < symbols; i++, at += size) {
      int id = id(block.place(first, i), block.count(), block.k, block.systematic);
      accept(block, id, datagram, at, Math.min(at + size, datagram.to));
    }
    packets.give(datagram);
  }

  /** Gives the decoder a range of a packet, with zeros after it. */
  private void accept(SourceBlock block, int id, Packet packet, int from, int to) {
    DecoderPool.Loan loan = requireNonNull(block.loan);
    int width = loan.width();
    ByteBuffer symbol;
    if (to - from == width || (to == packet.to && from + width <= packet.data.length)) {
      packet.padTo(from + width);
      symbol = packet.view(from, from + width);
    } else {
      loan.scratch.copy(packet.view(from, to), 0);
      loan.scratch.padTo(width);
      symbol = loan.scratch.view(0, width);
    }
    if (loan.decoder.accept(id, symbol) == Outcome.ACCEPTED) {
      block.changed = true;
    } else {
      block.useless++;
    }
  }

  /** Stops decoding a block whose symbols contradict each other. Later ones may open it afresh. */
  private void reject(SourceBlock block) {
    if (!block.rejected) {
      block.rejected = true;
      flow.tally.count(Receiver.Counter.MALFORMED);
    }
  }
}
