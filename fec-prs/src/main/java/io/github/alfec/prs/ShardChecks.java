package io.github.alfec.prs;

import static java.util.Objects.requireNonNull;

import io.github.alfec.core.field.MatrixCode;
import io.github.alfec.core.field.SubCode;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What {@link Shards} makes sure of before it writes anything. */
final class ShardChecks {
  private ShardChecks() {}

  /** Checks that each sub-code has as many shards as it has data shards. */
  static void enough(MatrixCode code, @Nullable ByteBuffer[] shards, boolean[] present) {
    count(code, shards.length, "shards");
    count(code, present.length, "flags for present shards");
    for (int p = 0; p < code.parts.size(); p++) {
      SubCode part = code.parts.get(p);
      int count = 0;
      for (int i = 0; i < part.size(); i++) {
        count += present[part.id(i)] ? 1 : 0;
      }
      if (count < part.sources.length) {
        String among =
            code.parts.size() == 1
                ? ""
                : " among those whose index is " + p + " mod " + code.parts.size();
        throw new IllegalArgumentException(
            "too few shards: "
                + count
                + " present"
                + among
                + ", and "
                + part.sources.length
                + " needed");
      }
    }
  }

  /** Checks the shards, of which some are read and the rest written; returns their length. */
  static int length(MatrixCode code, @Nullable ByteBuffer[] shards, boolean[] read) {
    count(code, shards.length, "shards");
    int first = -1;
    int length = 0;
    for (int id = 0; id < shards.length; id++) {
      ByteBuffer shard = shards[id];
      if (shard == null) {
        if (read[id]) {
          throw new IllegalArgumentException("shard " + id + " is null, but is to be read");
        }
      } else if (!read[id] && shard.isReadOnly()) {
        throw new IllegalArgumentException("shard " + id + " is read-only, but is to be written");
      } else if (read[id] && !shard.hasRemaining() && shard.position() > 0) {
        throw new IllegalArgumentException(describe(id, shard));
      } else if (first < 0) {
        first = id;
        length = shard.remaining();
      } else if (shard.remaining() != length) {
        throw new IllegalArgumentException(
            "unequal lengths: "
                + describe(id, shard)
                + ", but "
                + describe(first, requireNonNull(shards[first])));
      }
    }
    for (int id = 0; id < shards.length && length > 0; id++) {
      ByteBuffer shard = shards[id];
      if (!read[id] && shard != null) {
        apart(id, shard, shards);
      }
    }
    return length;
  }

  private static void count(MatrixCode code, int count, String what) {
    if (count != code.symbolCount()) {
      throw new IllegalArgumentException(
          count
              + " "
              + what
              + " given; the code needs "
              + code.symbolCount()
              + ", of which "
              + code.sourceCount()
              + " are data");
    }
  }

  private static String describe(int id, ByteBuffer shard) {
    boolean spent = !shard.hasRemaining() && shard.position() > 0;
    return "shard "
        + id
        + " has "
        + shard.remaining()
        + " bytes"
        + (spent ? " (its position is at its limit; flip or rewind it)" : "");
  }

  /** Two views of one direct buffer cannot be told apart from two buffers. */
  private static void apart(int id, ByteBuffer written, @Nullable ByteBuffer[] shards) {
    for (int i = 0; i < shards.length; i++) {
      ByteBuffer other = shards[i];
      if (i != id && other != null && overlap(written, other)) {
        throw new IllegalArgumentException(
            "shard " + id + " is to be written, but shares its memory with shard " + i);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean overlap(ByteBuffer a, ByteBuffer b) {
    if (!a.hasArray() || !b.hasArray()) {
      return a == b;
    }
    return a.array() == b.array()
        && Math.abs(a.arrayOffset() + a.position() - b.arrayOffset() - b.position())
            < a.remaining();
  }
}
