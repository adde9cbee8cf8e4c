package io.github.alfec.core.xor;

import io.github.alfec.Decoder;
import io.github.alfec.Outcome;
import io.github.alfec.core.code.Checks;
import io.github.alfec.core.kernel.SymbolStore;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the symbols as they came, and beside them the variables, from which a recovered source is
 * summed when it is read.
 */
final class PrecodedDecoder implements Decoder {
  private final int k;
  private final int n;
  private final int symbolSize;
  private final DenseRows rows;
  private final SymbolStore store;
  private final PrecodedBlock block;
  private final Row inputSlots = new Row();
  private final Schedule.Player player;
  private @Nullable Scheduler scheduler;
  private int base = Peeler.NONE;
  private int polled;

  PrecodedDecoder(PrecodedCode code, int symbolSize) {
    k = code.sourceCount();
    n = code.symbolCount();
    this.symbolSize = symbolSize;
    rows = code.precode.denseRows();
    store = Checks.newStore(symbolSize, k + 2 + Schedule.registers(rows));
    block = new PrecodedBlock(code.precode, k);
    player = new Schedule.Player(store, (input, spare) -> inputSlots.items[input]);
  }

  @Override
  public Outcome accept(int id, ByteBuffer symbol) {
    if (id < 0 || id >= n || symbol.remaining() != symbolSize) {
      return Outcome.INVALID;
    }
    if (block.admit(id) == PrecodedBlock.UNKNOWN) {
      return Outcome.REDUNDANT;
    }
    int slot = store.allocate();
    store.put(slot, symbol);
    inputSlots.add(slot);
    if (block.advance()) {
      computeVariables();
    }
    return Outcome.ACCEPTED;
  }

  @Override
  public void solve() {
    if (block.solve()) {
      computeVariables();
    }
  }

  private void computeVariables() {
    if (base == Peeler.NONE) {
      // No slot is ever released within a block, so these are consecutive.
      base = store.allocate();
      for (int i = 1; i < Schedule.registers(rows); i++) {
        store.allocate();
      }
    }
    if (scheduler == null) {
      scheduler = new Scheduler(block.system());
    }
    player.play(scheduler.only(block.recovered), base);
  }

  @Override
  public boolean isComplete() {
    return block.isComplete();
  }

  @Override
  public int poll() {
    return polled < block.known.size ? block.known.items[polled++] : -1;
  }

  @Override
  public boolean has(int source) {
    Checks.index("source", source, k);
    return block.inputOf[source] != PrecodedBlock.UNKNOWN;
  }

  @Override
  public void read(int source, ByteBuffer out) {
    Checks.readable(this, source, out, symbolSize);
    int input = block.inputOf[source];
    store.get(
        input == PrecodedBlock.RECOVERED
            ? player.sum(block.system().rowOf(source), rows, base)
            : inputSlots.items[input],
        out);
  }

  @Override
  public void reset() {
    block.reset();
    store.releaseAll();
    inputSlots.clear();
    base = Peeler.NONE;
    polled = 0;
  }
}
