package io.github.alfec.core.kernel;

import io.github.alfec.core.gf256.XorCosts;
import io.github.alfec.core.gf256.XorProgram;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs an {@link XorProgram} with {@link PlainLoops}, fusing the steps between two actions. Where a
 * program saves little, {@link PlainTables} takes its place.
 */
final class PlainMachine implements XorMultiplier.Machine {
  private static final XorCosts COSTS = new XorCosts(2, 1.5, 110);
  private static final int TILE = 2048;

  /** Below this, the copies of the tiles would take too much memory beside the symbols. */
  private static final int LONGEST_WHOLE = 3 * TILE;

  private final PlainStore store;
  private final int tile;
  private final boolean tiled;
  private final byte[] sum;
  private @Nullable PlainTables tables;

  /** This object's own arrays, by register, made when first needed. */
  private byte[][] owned = new byte[0][];

  /** The last is {@link #sum}. */
  private byte[][] registers = new byte[0][];

  private int[] terms = new int[0];

  PlainMachine(PlainStore store, int width) {
    this.store = store;
    tiled = width > LONGEST_WHOLE;
    tile = tiled ? TILE : width;
    sum = PlainStore.newSymbol(tile);
  }

  @Override
  public XorCosts costs() {
    return COSTS;
  }

  @Override
  public boolean copiesTiles() {
    return tiled;
  }

  @Override
  public int tile() {
    return tile;
  }

  @Override
  public int share(int rows, int columns, double cost, int length) {
    return tiled || columns == 0 || cost < restCost(rows, columns, tile) ? length : 0;
  }

  /** The shorter a symbol, the more it counts that these passes need no interpreting. */
  @Override
  public double restCost(int rows, int columns, int bytes) {
    return bytes == 0 ? 0 : PlainTables.passes(rows, columns) * 4.3 * (tile + 100) / (tile + 400);
  }

  @Override
  public void multiplyRest(
      byte[] cells, int rows, int columns, int[] inputs, int[] outputs, int from, int to) {
    if (tables == null) {
      tables = new PlainTables(tile, sum);
    }
    own(PlainTables.temporaries(columns));
    tables.multiply(store, owned, cells, rows, columns, inputs, outputs);
  }

  @Override
  public void run(XorProgram program, int[] inputs, int[] outputs, int top, int length) {
    bind(program, inputs, outputs, top);
    for (int at = 0; at < length; at += tile) {
      int bytes = Math.min(tile, (length - at + 7) & -8);
      // C2 vectorises a loop only if all its arrays have one index, so a tile is copied.
      for (int c = 0; tiled && c < program.inputs; c++) {
        System.arraycopy(store.slot(inputs[c]), at, registers[c], 0, bytes);
      }
      execute(program, bytes);
      for (int r = 0; tiled && r < program.outputs; r++) {
        System.arraycopy(registers[program.inputs + r], 0, store.slot(outputs[top + r]), at, bytes);
      }
    }
  }

  private void bind(XorProgram program, int[] inputs, int[] outputs, int top) {
    if (registers.length <= program.registers) {
      registers = new byte[program.registers + 1][];
      registers[program.registers] = sum;
      terms = new int[program.registers + 8];
    }
    int first = tiled ? 0 : program.inputs + program.outputs;
    own(program.registers - first);
    System.arraycopy(owned, 0, registers, first, program.registers - first);
    for (int i = 0; i < first; i++) {
      registers[i] = store.slot(i < program.inputs ? inputs[i] : outputs[top + i - program.inputs]);
    }
  }

  private void own(int count) {
    int had = owned.length;
    if (had < count) {
      owned = Arrays.copyOf(owned, count);
      for (int i = had; i < count; i++) {
        owned[i] = PlainStore.newSymbol(tile);
      }
    }
  }

  private void execute(XorProgram program, int bytes) {
    int count = 0;
    boolean doubling = false;
    for (int i = 0; i < program.length; i++) {
      int step = program.steps[i];
      terms[count++] = step >>> XorProgram.SOURCE_SHIFT;
      if ((step & XorProgram.ACTIONS) != 0) {
        boolean doubles = (step & XorProgram.DOUBLE) != 0;
        int target =
            doubles
                ? registers.length - 1
                : step >>> XorProgram.TARGET_SHIFT & XorProgram.REGISTER_MASK;
        PlainLoops.sum(registers[target], registers, terms, count, doubling, sum, bytes);
        doubling = doubles;
        terms[0] = target;
        count = (step & XorProgram.CLEAR) != 0 ? 0 : 1;
      }
    }
  }
}
