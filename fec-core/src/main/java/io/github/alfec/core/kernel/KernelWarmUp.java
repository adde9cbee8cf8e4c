package io.github.alfec.core.kernel;

import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.core.gf256.ReedSolomon;
import io.github.alfec.core.kernel.Multiplier.Product;
import io.github.alfec.provider.WarmUp;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * Takes every branch of the kernel's loops until C2 has compiled it. A branch that was left out
 * would send its whole method back to the interpreter on first use.
 *
 * <p>The Vector API allocates every vector until then, so a round without garbage shows the end.
 */
public final class KernelWarmUp implements WarmUp {
  private static final long MAX_NANOS = 5_000_000_000L;

  /** Enough calls for C2 to take an interest, where garbage cannot tell. */
  private static final int ROUNDS = 1500;

  private static final int CLEAN_ROUNDS = 20;

  @Override
  public void run() {
    long start = System.nanoTime();
    Kernel kernel = Kernel.chosen();
    LongSupplier allocated = kernel.name().equals("vector") ? Jvm.allocation() : () -> -1;
    boolean telling = allocated.getAsLong() >= 0;
    List<Exercise> exercises = List.of(new Exercise(kernel, 100), new Exercise(kernel, 700));
    int clean = 0;
    for (int round = 0; telling ? clean < CLEAN_ROUNDS : round < ROUNDS; round++) {
      if (System.nanoTime() - start > MAX_NANOS || Thread.currentThread().isInterrupted()) {
        return;
      }
      long before = allocated.getAsLong();
      for (Exercise exercise : exercises) {
        exercise.add();
        exercise.multiply(round);
      }
      clean = allocated.getAsLong() - before < 256 ? clean + 1 : 0;
    }
  }

  /** Calls with many shapes, for one size of symbol. */
  private static final class Exercise {
    private static final int K = 21;
    private static final int ROWS = 19;

    private final int size;
    private final SymbolStore store;
    private final int[] inputs;
    private final int[] outputs;
    private final byte[][] arrays;
    private final ByteBuffer[] buffers;
    private final byte[] cells;
    private final List<Product> products;

    Exercise(Kernel kernel, int size) {
      this.size = size;
      store = kernel.newStore(size, K + ROWS);
      inputs = IntStream.generate(store::allocate).limit(K).toArray();
      outputs = IntStream.generate(store::allocate).limit(ROWS).toArray();
      arrays = new byte[7][size];
      buffers = new ByteBuffer[] {ByteBuffer.allocate(size), ByteBuffer.allocateDirect(size)};
      Coefficients matrix =
          ReedSolomon.interpolating(K, IntStream.range(0, K + ROWS).toArray()).repairRows();
      cells = matrix.cells;
      products =
          IntStream.of(3, 8, ROWS)
              .mapToObj(rows -> store.multiplier().prepare(matrix.top(rows)))
              .toList();
    }

    void add() {
      for (ByteBuffer buffer : buffers) {
        store.put(inputs[0], buffer.clear());
        store.get(inputs[0], buffer);
      }
      for (int count = 0; count <= 8; count++) {
        store.sum(outputs[0], inputs, count);
        store.spread(inputs[0], outputs, 0, count);
        store.doubleAndSpread(outputs[0], inputs[count], outputs[1], outputs[2]);
      }
      for (int count = 1; count < arrays.length; count++) {
        store.sumArrays(arrays[arrays.length - 1], arrays, count, count, size);
      }
    }

    void multiply(int round) {
      store.multiplier().multiply(cells, 1 + round % ROWS, 1 + round % 10, inputs, outputs);
      products.get(round % products.size()).apply(inputs, outputs, size);
    }
  }
}
