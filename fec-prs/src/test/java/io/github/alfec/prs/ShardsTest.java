package io.github.alfec.prs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.Encoder;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ShardsTest {
  private static final Shards SMALL = Shards.of("rs:k=3,n=5,matrix=backblaze");

  private static byte[][] noise(int count, int length, long seed) {
    Random random = new Random(seed);
    byte[][] shards = new byte[count][length];
    Arrays.stream(shards).forEach(random::nextBytes);
    return shards;
  }

  private static byte[][] copy(byte[][] shards) {
    return Arrays.stream(shards).map(s -> s == null ? null : s.clone()).toArray(byte[][]::new);
  }

  /** Returns the data with the parity that the block API gives it. */
  private static byte[][] encoded(Code code, int length, long seed) {
    byte[][] shards = noise(code.symbolCount(), length, seed);
    Encoder encoder = code.newEncoder(length);
    encoder.load(
        Arrays.stream(shards, 0, code.sourceCount())
            .map(ByteBuffer::wrap)
            .toArray(ByteBuffer[]::new));
    for (int id = code.sourceCount(); id < shards.length; id++) {
      encoder.encode(id, ByteBuffer.wrap(shards[id]));
    }
    return shards;
  }

  @Property(tries = 150, seed = "1")
  void shardsAreTheCodesSymbolsAndAnyKRebuildTheRest(
      @ForAll @IntRange(min = 1, max = 60) int k,
      @ForAll @IntRange(max = 20) int parity,
      @ForAll @IntRange(min = 1, max = 6000) int length,
      @ForAll long seed) {
    Random random = new Random(seed);
    int n = k + parity;
    int depth = Math.min(k, random.nextInt(4) == 0 ? 3 : 1);
    String matrix = new String[] {"rizzo", "backblaze", "cauchy"}[random.nextInt(3)];
    Shards coder =
        Shards.of("rs:k=" + k + ",n=" + n + ",matrix=" + matrix + ",interleave=" + depth);
    byte[][] expected = encoded(coder.code(), length, seed);
    byte[][] shards = noise(n, length, seed);
    coder.encode(shards);
    assertArrayEquals(expected, shards);
    assertTrue(coder.verify(shards));
    for (int round = 0; round < 3; round++) {
      boolean[] present = new boolean[n];
      Arrays.fill(present, true);
      // Each parity shard pays for one loss in its own sub-code.
      for (int id = k; id < n; id++) {
        int lost = id % depth + depth * random.nextInt((n - id % depth + depth - 1) / depth);
        present[lost] = false;
        shards[lost] = random.nextBoolean() ? null : noise(1, length, id)[0];
      }
      coder.rebuild(shards, present);
      assertArrayEquals(expected, shards);
    }
    if (parity > 0) {
      shards[k + random.nextInt(parity)][
              random.nextBoolean() ? length - 1 : random.nextInt(length)] ^=
          1;
      assertFalse(coder.verify(shards));
    }
  }

  @Property(tries = 100, seed = "2")
  void buffersOfEveryKindMixAndOnlyWrittenOnesMove(
      @ForAll @IntRange(min = 1, max = 5000) int length, @ForAll long seed) {
    Random random = new Random(seed);
    byte[][] expected = encoded(SMALL.code(), length, seed);
    boolean[] present = {true, true, true, true, true};
    random.ints(2, 0, 5).forEach(id -> present[id] = false);
    boolean heapOnly = random.nextBoolean();
    ByteBuffer[] whole = new ByteBuffer[5];
    ByteBuffer[] shards = new ByteBuffer[5];
    for (int id = 0; id < 5; id++) {
      whole[id] =
          heapOnly || random.nextBoolean()
              ? ByteBuffer.allocate(length + 20)
              : ByteBuffer.allocateDirect(length + 20);
      whole[id].put(10, expected[id], 0, present[id] ? length : 0);
      shards[id] = whole[id].slice(id, length + 12).position(10 - id).limit(10 - id + length);
      if (!heapOnly && present[id] && random.nextBoolean()) {
        shards[id] = shards[id].asReadOnlyBuffer();
      }
    }
    SMALL.rebuild(shards, present);
    for (int id = 0; id < 5; id++) {
      assertEquals(ByteBuffer.allocate(length + 20).put(10, expected[id]), whole[id]);
      assertEquals(10 - id + (present[id] ? 0 : length), shards[id].position());
      shards[id].position(10 - id);
    }
    assertTrue(SMALL.verify(shards));
  }

  @Test
  void aShardMayBeLongerThanASymbolOrEmpty() {
    for (int length : new int[] {Code.MAX_SYMBOL_SIZE + 77, 0}) {
      byte[][] shards = noise(5, length, 1);
      SMALL.encode(shards);
      byte[][] expected = shards.clone();
      shards[0] = null;
      shards[2] = null;
      SMALL.rebuild(shards, new boolean[] {false, true, false, true, true});
      assertArrayEquals(expected, shards);
    }
  }

  @Test
  void threadsShareACoder() {
    IntStream.range(0, 8)
        .mapToObj(
            seed ->
                CompletableFuture.runAsync(
                    () -> {
                      byte[][] expected = encoded(SMALL.code(), 5000, seed);
                      for (int round = 0; round < 200; round++) {
                        byte[][] shards = expected.clone();
                        boolean[] present = {true, true, true, true, true};
                        shards[(seed + round) % 5] = null;
                        present[(seed + round) % 5] = false;
                        SMALL.rebuild(shards, present);
                        assertArrayEquals(expected, shards);
                      }
                    },
                    task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
  }

  private static void assertRefused(String message, byte[][] shards, Consumer<byte[][]> call) {
    byte[][] before = copy(shards);
    String actual =
        assertThrows(IllegalArgumentException.class, () -> call.accept(shards)).getMessage();
    assertTrue(actual.contains(message), actual);
    assertArrayEquals(before, shards);
  }

  private static byte[][] with(int id, byte[] shard) {
    byte[][] shards = noise(5, 9, 1);
    shards[id] = shard;
    return shards;
  }

  @Test
  void mistakesAreNamedAndChangeNothing() {
    assertRefused("4 shards given; the code needs 5", noise(4, 9, 1), SMALL::encode);
    assertRefused("6 shards given", noise(6, 9, 1), SMALL::verify);
    assertRefused("shard 4 has 8 bytes, but shard 0 has 9", with(4, new byte[8]), SMALL::encode);
    assertRefused("shard 1 is null", with(1, null), SMALL::encode);
    assertRefused("shard 4 is null", with(4, null), SMALL::verify);
    assertRefused("4 flags", with(0, null), shards -> SMALL.rebuild(shards, new boolean[4]));
    assertRefused(
        "2 present, and 3 needed",
        with(0, null),
        shards -> SMALL.rebuild(shards, new boolean[] {false, true, false, true, false}));
    assertRefused(
        "1 present among those whose index is 1 mod 2",
        noise(6, 9, 1),
        shards ->
            Shards.of("rs:k=4,n=6,interleave=2")
                .rebuild(shards, new boolean[] {false, false, true, false, true, true}));
    byte[][] twice = noise(5, 9, 1);
    twice[4] = twice[1];
    assertRefused("shares its memory with shard 1", twice, SMALL::encode);
    assertRefused(
        "shard 3 is read-only",
        noise(5, 9, 1),
        shards ->
            SMALL.encode(
                Arrays.stream(shards)
                    .map(s -> ByteBuffer.wrap(s).asReadOnlyBuffer())
                    .toArray(ByteBuffer[]::new)));
    assertRefused("need the code rs", twice, shards -> Shards.of("prs:k=3,n=5"));
  }

  @Test
  void aBufferThatWasNotRewoundIsPointedOut() {
    ByteBuffer[] shards =
        Arrays.stream(noise(5, 9, 1)).map(ByteBuffer::wrap).toArray(ByteBuffer[]::new);
    SMALL.encode(shards);
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> SMALL.verify(shards))
            .getMessage()
            .contains("rewind"));
    Arrays.stream(shards).forEach(shard -> shard.position(9));
    assertThrows(IllegalArgumentException.class, () -> SMALL.verify(shards));
  }
}
