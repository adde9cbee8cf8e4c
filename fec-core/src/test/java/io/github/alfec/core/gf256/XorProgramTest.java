package io.github.alfec.core.gf256;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.core.NaiveField;
import io.github.alfec.core.Shapes;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Runs the plans with no kernel, and so also those that no kernel would choose. */
class XorProgramTest {
  private static final XorCosts COSTS = new XorCosts(2, 3, 40);
  private final Random random = new Random(1);

  @Test
  void karatsubaGivesTheProductForEverySizeOfRun() {
    Shapes.matrices(24, 40)
        .forEach(
            matrix -> {
              for (int size = 2; size <= 128; size *= 2) {
                Runs runs = Runs.of(matrix, size);
                if (runs != null) {
                  Karatsuba method = new Karatsuba(runs, COSTS, random.nextInt(1500));
                  XorProgram program = method.plan();
                  assertTrue(program.registers <= runs.end + 1 + method.temporaries());
                  assertProduct(matrix, program);
                }
              }
            });
  }

  @Test
  void tablesGiveTheProductOfSparseAndDenseMatrices() {
    XorProgram program = new XorProgram();
    TableMethod method = new TableMethod(program, COSTS);
    for (int trial = 0; trial < 1000; trial++) {
      int rows = 1 + random.nextInt(40);
      int columns = random.nextInt(60);
      byte[] cells = new byte[rows * columns];
      int zeros = random.nextInt(5);
      int mask = random.nextBoolean() ? 0xff : random.nextInt(256);
      for (int i = 0; i < cells.length; i++) {
        cells[i] = (byte) (random.nextInt(4) < zeros ? 0 : random.nextInt() & mask);
      }
      method.plan(cells, 0, rows, columns);
      assertProduct(new Coefficients(rows, columns, cells), program);
    }
  }

  private void assertProduct(Coefficients matrix, XorProgram program) {
    byte[][] registers = Shapes.symbols(program.registers, 3, random);
    byte[][] inputs = Arrays.stream(registers).map(byte[]::clone).toArray(byte[][]::new);
    for (int lane = 0; lane < 3; lane++) {
      run(program, registers, lane);
    }
    int k = matrix.columns;
    assertArrayEquals(Arrays.copyOf(inputs, k), Arrays.copyOf(registers, k));
    assertArrayEquals(
        NaiveField.product(matrix, inputs),
        Arrays.copyOfRange(registers, k, k + matrix.rows),
        Shapes.name(matrix));
  }

  private static void run(XorProgram program, byte[][] registers, int lane) {
    byte sum = 0;
    for (int step : Arrays.copyOf(program.steps, program.length)) {
      sum ^= registers[step >>> XorProgram.SOURCE_SHIFT][lane];
      if ((step & XorProgram.DOUBLE) != 0) {
        sum = NaiveField.twice(sum);
      } else if ((step & XorProgram.STORE) != 0) {
        registers[step >>> XorProgram.TARGET_SHIFT & XorProgram.REGISTER_MASK][lane] = sum;
        sum = (step & XorProgram.CLEAR) != 0 ? 0 : sum;
      }
    }
  }
}
