package io.github.alfec.core.field;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.core.CountingStore;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.gf256.Coefficients;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixSlotsTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void spentRowsAndSyndromesAreFreed(boolean systematic) {
    Random random = new Random(1);
    int[] ids = IntStream.range(systematic ? 12 : 0, 80).toArray();
    byte[] matrix = new byte[ids.length * 12];
    IntStream.range(0, matrix.length)
        .forEach(i -> matrix[i] = (byte) (random.nextInt(9) == 0 ? random.nextInt() : 0));
    MatrixCode code =
        new MatrixCode(
            new Shape("sparse", 12, 80, systematic),
            List.of(
                new SubCode(
                    IntStream.range(0, 12).toArray(),
                    ids,
                    new Coefficients(ids.length, 12, matrix))));
    CountingStore counting = new CountingStore();
    counting.run(
        code,
        new MatrixDecoder(code, 1, counting.store),
        slots -> assertTrue(slots < 2 * 12, "held " + slots));
    assertTrue(counting.most <= 3 * 12 + 1, "held " + counting.most);
  }
}
