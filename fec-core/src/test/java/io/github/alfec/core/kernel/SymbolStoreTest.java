package io.github.alfec.core.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

@org.junit.jupiter.api.Tag("kernel")
@net.jqwik.api.Tag("kernel")
class SymbolStoreTest {
  @Test
  void theKernelIsTheOneThatTheBuildAskedFor() {
    assertEquals(System.getProperty("alfec.kernel", "plain"), Kernel.chosen().name());
  }

  private static byte[][] fill(SymbolStore store, int count, int size, Random random) {
    byte[][] symbols = new byte[count][size];
    for (byte[] symbol : symbols) {
      random.nextBytes(symbol);
      store.put(store.allocate(), ByteBuffer.wrap(symbol));
    }
    return symbols;
  }

  private static void assertSlot(byte[] expected, SymbolStore store, int slot) {
    ByteBuffer out = ByteBuffer.allocate(expected.length);
    store.get(slot, out);
    assertArrayEquals(expected, out.array());
  }

  @Property(tries = 300, seed = "1")
  void sumIsXor(
      @ForAll @IntRange(min = 1, max = 5000) int size,
      @ForAll @IntRange(max = 20) int count,
      @ForAll boolean inPlace) {
    SymbolStore store = Kernel.chosen().newStore(size, 40);
    byte[][] symbols = fill(store, count + 1, size, new Random(size));
    byte[] expected = new byte[size];
    for (int s = 0; s < count; s++) {
      for (int i = 0; i < size; i++) {
        expected[i] ^= symbols[s][i];
      }
    }
    int target = inPlace ? 0 : count;
    store.sum(target, IntStream.range(0, count).toArray(), count);
    assertSlot(expected, store, target);
  }

  @Property(tries = 200, seed = "3")
  void sumArraysTouchesOnlyItsRange(
      @ForAll @IntRange(max = 40) int from,
      @ForAll @IntRange(max = 260) int length,
      @ForAll @IntRange(min = 1, max = 11) int count) {
    byte[][] arrays = fill(Kernel.chosen().newStore(300, 12), 12, 300, new Random(length));
    byte[] expected = arrays[11].clone();
    Arrays.fill(expected, from, from + length, (byte) 0);
    for (byte[] source : Arrays.copyOf(arrays, count)) {
      IntStream.range(from, from + length).forEach(i -> expected[i] ^= source[i]);
    }
    Kernel.chosen().newStore(1, 0).sumArrays(arrays[11], arrays, count, from, from + length);
    assertArrayEquals(expected, arrays[11]);
  }

  @Test
  void symbolsSurviveALongRunOfWritesAndSpreads() {
    SymbolStore store = Kernel.chosen().newStore(1000, 4);
    byte[][] symbols = fill(store, 14, 1000, new Random(1));
    int[] targets = IntStream.range(0, 13).toArray();
    for (int round = 0; round < 200_001; round++) {
      store.put(13, ByteBuffer.wrap(symbols[13]));
      if (round % 1000 == 0) {
        store.spread(13, targets, 1, 13);
      }
    }
    for (int slot = 0; slot < 13; slot++) {
      for (int i = 0; slot > 0 && i < 1000; i++) {
        symbols[slot][i] ^= symbols[13][i];
      }
      assertSlot(symbols[slot], store, slot);
    }
  }
}
