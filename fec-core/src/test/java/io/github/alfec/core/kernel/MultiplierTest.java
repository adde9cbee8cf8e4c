package io.github.alfec.core.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.alfec.core.NaiveField;
import io.github.alfec.core.Shapes;
import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.core.gf256.ReedSolomon;
import io.github.alfec.core.kernel.Multiplier.Product;
import io.github.alfec.core.random.Generator;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Each way to multiply, against the naive product. The build repeats it for each vector width. */
@Tag("kernel")
@ParameterizedClass
@MethodSource("kernels")
class MultiplierTest {
  /** Around a word, each width of vector, each tile, and the strips. */
  private static final int[] SIZES = {
    1, 7, 17, 63, 65, 159, 161, 188, 255, 257, 319, 320, 321, 353, 639, 1280, 1537, 2048, 2049,
    6144, 6211
  };

  private final Kernel kernel;
  private final Random random = new Random(1);

  MultiplierTest(Kernel kernel) {
    this.kernel = kernel;
  }

  static Stream<Named<Kernel>> kernels() {
    return Kernel.chosen().withEachMethod().stream()
        .map(kernel -> Named.of(kernel.description(), kernel));
  }

  @Test
  void aPreparedProductIsRightForEveryShape() {
    Shapes.matrices(14, 6).forEach(matrix -> assertPrepared(matrix, 320 + random.nextInt(80)));
  }

  @Test
  void aPreparedProductIsRightForAwkwardSizes() {
    for (int size : SIZES) {
      for (int[] shape : new int[][] {{10, 14}, {21, 27}, {37, 53}, {64, 112}}) {
        int[] points = IntStream.range(0, shape[1]).toArray();
        Coefficients matrix = ReedSolomon.interpolating(shape[0], points).repairRows();
        assertPrepared(matrix.top(matrix.rows - size % 3), size);
      }
    }
  }

  @Test
  void aMatrixThatIsUsedOnceIsRightEachTime() {
    for (int size : SIZES) {
      SymbolStore store = kernel.newStore(size, 4);
      for (int round = 0; round < 4; round++) {
        boolean large = round == 1 && size < 400;
        int rows = random.nextInt(large ? 80 : 8);
        int columns = random.nextInt(large ? 200 : 22);
        assertDense(store, rows, columns, size);
      }
    }
  }

  @Test
  void aMatrixWithoutColumnsGivesZeros() {
    assertDense(kernel.newStore(330, 4), 5, 0, 330);
    assertPrepared(new Coefficients(5, 0, new byte[0]), 330);
  }

  @Test
  void theTallestAndWidestMatricesAreTakenInParts() {
    assertDense(kernel.newStore(330, 4), 300, 3, 330);
    assertDense(kernel.newStore(330, 4), 5, 4096, 330);
  }

  @Test
  void aProductInPlaceTouchesOnlyWhatItSays() {
    for (int[] shape : new int[][] {{10, 13}, {21, 34}, {49, 97}}) {
      Coefficients matrix =
          ReedSolomon.cauchy(shape[0], IntStream.range(0, shape[1]).toArray()).repairRows();
      Product product = kernel.newStore(1024, 0).multiplier().prepare(matrix);
      Arrays.stream(SIZES).forEach(length -> assertInPlace(matrix, product, length));
    }
  }

  private void assertInPlace(Coefficients matrix, Product product, int length) {
    int k = matrix.columns;
    byte[][] arrays = Shapes.symbols(k + matrix.rows, length + 9, random);
    int[] offsets = random.ints(arrays.length, 0, 10).toArray();
    byte[][] expected = Arrays.stream(arrays).map(byte[]::clone).toArray(byte[][]::new);
    int done = product.applyInPlace(arrays, offsets, length);
    byte[][] inputs = new byte[k][];
    Arrays.setAll(inputs, c -> Arrays.copyOfRange(expected[c], offsets[c], offsets[c] + done));
    byte[][] outputs = NaiveField.product(matrix, inputs);
    for (int r = 0; r < outputs.length; r++) {
      System.arraycopy(outputs[r], 0, expected[k + r], offsets[k + r], done);
    }
    assertArrayEquals(expected, arrays);
  }

  private void assertPrepared(Coefficients matrix, int size) {
    SymbolStore store = kernel.newStore(size, 4);
    Product product = store.multiplier().prepare(matrix);
    assertProduct(store, matrix, size, (in, out) -> product.apply(in, out, size));
  }

  private void assertDense(SymbolStore store, int rows, int columns, int size) {
    byte[] cells = Shapes.symbols(1, rows * columns, random)[0];
    assertProduct(
        store,
        new Coefficients(rows, columns, cells),
        size,
        (in, out) -> store.multiplier().multiply(cells, rows, columns, in, out));
  }

  /** The slots are shuffled, the outputs start as noise, and one more slot must stay as it is. */
  private void assertProduct(
      SymbolStore store, Coefficients matrix, int size, BiConsumer<int[], int[]> multiply) {
    int k = matrix.columns;
    byte[][] symbols = Shapes.symbols(k + matrix.rows + 1, size, random);
    store.releaseAll();
    int[] slots = IntStream.generate(store::allocate).limit(symbols.length).toArray();
    new Generator(random.nextLong()).shuffle(slots);
    for (int i = 0; i < slots.length; i++) {
      store.put(slots[i], ByteBuffer.wrap(symbols[i]));
    }
    multiply.accept(Arrays.copyOf(slots, k), Arrays.copyOfRange(slots, k, k + matrix.rows));
    System.arraycopy(NaiveField.product(matrix, symbols), 0, symbols, k, matrix.rows);
    for (int i = 0; i < slots.length; i++) {
      ByteBuffer out = ByteBuffer.allocate(size);
      store.get(slots[i], out);
      assertArrayEquals(symbols[i], out.array(), () -> Shapes.name(matrix) + ", size " + size);
    }
  }
}
