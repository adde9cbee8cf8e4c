package io.github.alfec.prs;

import static java.util.Objects.requireNonNull;

import io.github.alfec.Code;
import io.github.alfec.Spec;
import io.github.alfec.core.field.MatrixCode;
import io.github.alfec.core.field.Stripes;
import io.github.alfec.core.field.SubCode;
import io.github.alfec.prs.codec.ReedSolomonCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Reed-Solomon for storage: k data shards and then n - k parity shards, all of one length, which
 * may be any. Thread-safe; make one and share it.
 *
 * <p>A shard in a buffer is its {@code position..limit}. One that is read does not change. One that
 * is written has its position advanced to its limit, like any output, so rewind it before the next
 * call. A shard to be written may be null, and is then allocated; it must not share memory with
 * another shard, which is checked only among arrays and writable heap buffers. A call that throws
 * has changed nothing.
 */
public final class Shards {
  private final MatrixCode code;
  private final boolean[] dataOnly;
  private final boolean[] all;
  private final Queue<Stripes> idle =
      new ArrayBlockingQueue<>(2 * Runtime.getRuntime().availableProcessors());

  private Shards(MatrixCode code) {
    this.code = code;
    dataOnly = new boolean[code.symbolCount()];
    all = new boolean[code.symbolCount()];
    Arrays.fill(dataOnly, 0, code.sourceCount(), true);
    Arrays.fill(all, true);
  }

  /**
   * Builds the coder for a spec. With {@code matrix=backblaze} the parity is that of Backblaze's
   * library, and with {@code matrix=cauchy} that of Hadoop and ISA-L.
   *
   * @param spec of the code {@code rs}, for example {@code rs:k=10,n=14,matrix=cauchy}
   * @return the coder
   * @throws IllegalArgumentException if the spec is malformed or names another code
   */
  public static Shards of(String spec) {
    Spec parsed = Spec.parse(requireNonNull(spec, "spec"));
    ReedSolomonCodec codec = new ReedSolomonCodec();
    if (!parsed.name().equals(codec.name())) {
      throw new IllegalArgumentException(
          "shards need the code rs, as in rs:k=10,n=14,matrix=cauchy; not '" + parsed.name() + "'");
    }
    return new Shards(codec.create(parsed.withDefaults(codec)));
  }

  /**
   * Returns the code, which tells k, n and the spec to store with the shards.
   *
   * @return a code whose symbols are the shards
   */
  public Code code() {
    return code;
  }

  /**
   * Overwrites the parity shards.
   *
   * @param shards all n
   * @throws IllegalArgumentException if their number or a length is wrong
   */
  public void encode(byte[][] shards) {
    ByteBuffer[] buffers = wrap(shards);
    encode(buffers);
    unwrap(buffers, shards);
  }

  /**
   * Overwrites the parity shards, whose positions advance.
   *
   * @param shards all n
   * @throws IllegalArgumentException if their number or a length is wrong, or parity is read-only
   */
  public void encode(ByteBuffer[] shards) {
    int length = ShardChecks.length(code, shards, dataOnly);
    Stripes stripes = borrow();
    allocate(shards, length);
    for (SubCode part : code.parts) {
      stripes.encode(part, shards, length);
    }
    idle.offer(stripes);
    advance(shards, dataOnly);
  }

  /**
   * Overwrites every absent shard, parity too. The present ones are trusted.
   *
   * @param shards all n
   * @param present which of them hold their bytes; it does not change
   * @throws IllegalArgumentException if fewer than k are present, or a number or length is wrong
   */
  public void rebuild(byte[][] shards, boolean[] present) {
    ByteBuffer[] buffers = wrap(shards);
    rebuild(buffers, present);
    unwrap(buffers, shards);
  }

  /**
   * Overwrites every absent shard, parity too, and advances its position. The present ones are
   * trusted.
   *
   * @param shards all n
   * @param present which of them hold their bytes; it does not change
   * @throws IllegalArgumentException if fewer than k are present, a number or length is wrong, or
   *     an absent one is read-only
   */
  public void rebuild(ByteBuffer[] shards, boolean[] present) {
    ShardChecks.enough(code, shards, requireNonNull(present, "present"));
    int length = ShardChecks.length(code, shards, present);
    Stripes stripes = borrow();
    allocate(shards, length);
    for (SubCode part : code.parts) {
      stripes.rebuild(part, shards, present, length);
    }
    idle.offer(stripes);
    advance(shards, present);
  }

  /**
   * Checks the parity, and changes nothing. It cannot tell which shard is wrong.
   *
   * @param shards all n
   * @return whether the parity shards are those of the data shards
   * @throws IllegalArgumentException if their number or a length is wrong
   */
  public boolean verify(byte[][] shards) {
    return verify(wrap(shards));
  }

  /**
   * Checks the parity, and changes nothing. It cannot tell which shard is wrong.
   *
   * @param shards all n
   * @return whether the parity shards are those of the data shards
   * @throws IllegalArgumentException if their number or a length is wrong
   */
  public boolean verify(ByteBuffer[] shards) {
    int length = ShardChecks.length(code, shards, all);
    Stripes stripes = borrow();
    boolean right = code.parts.stream().allMatch(part -> stripes.verify(part, shards, length));
    idle.offer(stripes);
    return right;
  }

  private Stripes borrow() {
    Stripes stripes = idle.poll();
    return stripes != null ? stripes : new Stripes(code);
  }

  private static void allocate(@Nullable ByteBuffer[] shards, int length) {
    for (int id = 0; id < shards.length; id++) {
      if (shards[id] == null) {
        shards[id] = ByteBuffer.allocate(length);
      }
    }
  }

  private static void advance(ByteBuffer[] shards, boolean[] read) {
    for (int id = 0; id < shards.length; id++) {
      if (!read[id]) {
        shards[id].position(shards[id].limit());
      }
    }
  }

  private static @Nullable ByteBuffer[] wrap(byte[] @Nullable [] shards) {
    @Nullable ByteBuffer[] buffers = new ByteBuffer[shards.length];
    for (int id = 0; id < shards.length; id++) {
      byte[] shard = shards[id];
      buffers[id] = shard == null ? null : ByteBuffer.wrap(shard);
    }
    return buffers;
  }

  private static void unwrap(ByteBuffer[] buffers, byte[] @Nullable [] shards) {
    Arrays.setAll(shards, id -> buffers[id].array());
  }
}
