package io.github.alfec.core.field;

import static java.util.Objects.requireNonNull;

import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.core.gf256.ReedSolomon;
import io.github.alfec.core.kernel.Kernel;
import io.github.alfec.core.kernel.Multiplier.Product;
import io.github.alfec.core.kernel.SymbolStore;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reed-Solomon over shards of any length: in place where the kernel can, and otherwise a stripe at
 * a time through a store. Shards are given by id and start at their positions, which stay. For one
 * thread at a time.
 */
public final class Stripes {
  /** Whole tiles for each kernel, and short enough for 255 of them to stay in the cache. */
  private static final int STRIPE = 1920;

  private final SymbolStore store;
  private final Products products;
  private final int[] inputSlots;
  private final int[] outputSlots;
  private final byte[][] arrays;
  private final int[] offsets;
  private final ByteBuffer expected = ByteBuffer.allocate(STRIPE);
  private @Nullable Rebuilding last;

  /** A lost disk is the same loss in one call after another. */
  private record Rebuilding(ReedSolomon code, BitSet present, Product product) {}

  /** Makes room for the largest part of a code. */
  public Stripes(MatrixCode code) {
    int slots = code.maxColumns + code.maxRows;
    store = Kernel.chosen().newStore(STRIPE, slots);
    products = new Products(store.multiplier());
    inputSlots = IntStream.generate(store::allocate).limit(code.maxColumns).toArray();
    outputSlots = IntStream.generate(store::allocate).limit(code.maxRows).toArray();
    arrays = new byte[slots][];
    offsets = new int[slots];
  }

  /** Overwrites the parity shards of a part. */
  public void encode(SubCode part, ByteBuffer[] shards, int length) {
    if (part.ids.length > 0) {
      multiply(products.top(part.matrix, part.ids.length), part.sources, part.ids, shards, length);
    }
  }

  /** Overwrites the absent shards of a part, which has enough others. */
  public void rebuild(SubCode part, ByteBuffer[] shards, boolean[] present, int length) {
    int k = part.sources.length;
    int[] inputs = new int[k];
    int[] outputs = new int[part.ids.length];
    BitSet pattern = new BitSet();
    int absent = 0;
    for (int i = 0; i < part.size(); i++) {
      int id = part.id(i);
      pattern.set(i, present[id]);
      if (!present[id]) {
        outputs[absent++] = id;
      } else if (i - absent < k) {
        inputs[i - absent] = id;
      }
    }
    if (absent > 0) {
      multiply(rebuilding(part, pattern), inputs, Arrays.copyOf(outputs, absent), shards, length);
    }
  }

  private Product rebuilding(SubCode part, BitSet pattern) {
    ReedSolomon code = requireNonNull(part.matrix.code);
    if (last == null || !last.code.equals(code) || !last.present.equals(pattern)) {
      Coefficients weights =
          code.weights(
              pattern.stream().limit(part.sources.length).toArray(),
              IntStream.range(0, part.size()).filter(i -> !pattern.get(i)).toArray());
      last = new Rebuilding(code, pattern, store.multiplier().prepare(weights));
    }
    return last.product;
  }

  /** Tells whether the parity shards of a part are right. */
  public boolean verify(SubCode part, ByteBuffer[] shards, int length) {
    for (int at = 0, bytes; at < length && part.ids.length > 0; at += bytes) {
      bytes = Math.min(STRIPE, length - at);
      compute(products.top(part.matrix, part.ids.length), part.sources, shards, at, bytes);
      for (int r = 0; r < part.ids.length; r++) {
        ByteBuffer shard = shards[part.ids[r]];
        store.get(outputSlots[r], expected.limit(bytes), 0, bytes);
        if (shard.slice(shard.position() + at, bytes).mismatch(expected) >= 0) {
          return false;
        }
      }
    }
    return true;
  }

  private void multiply(
      Product product, int[] inputs, int[] outputs, ByteBuffer[] shards, int length) {
    boolean onHeap = locate(inputs, 0, shards) && locate(outputs, inputs.length, shards);
    int done = onHeap ? product.applyInPlace(arrays, offsets, length) : 0;
    // The caller's shards must not stay reachable from here.
    Arrays.fill(arrays, expected.array());
    for (int at = done, bytes; at < length; at += bytes) {
      bytes = Math.min(STRIPE, length - at);
      compute(product, inputs, shards, at, bytes);
      for (int r = 0; r < outputs.length; r++) {
        ByteBuffer shard = shards[outputs[r]];
        store.get(outputSlots[r], shard, shard.position() + at, bytes);
      }
    }
  }

  private boolean locate(int[] ids, int first, ByteBuffer[] shards) {
    for (int i = 0; i < ids.length; i++) {
      ByteBuffer shard = shards[ids[i]];
      if (!shard.hasArray()) {
        return false;
      }
      arrays[first + i] = shard.array();
      offsets[first + i] = shard.arrayOffset() + shard.position();
    }
    return true;
  }

  private void compute(Product product, int[] inputs, ByteBuffer[] shards, int at, int bytes) {
    for (int c = 0; c < inputs.length; c++) {
      ByteBuffer shard = shards[inputs[c]];
      store.put(inputSlots[c], shard, shard.position() + at, bytes);
    }
    product.apply(inputSlots, outputSlots, bytes);
  }
}
