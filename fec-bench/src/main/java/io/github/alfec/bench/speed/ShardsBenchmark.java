package io.github.alfec.bench.speed;

import io.github.alfec.Codes;
import io.github.alfec.prs.Shards;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** {@link Shards} on arrays. Rebuilding replaces as many data shards as there is parity. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields and calls setUp.
public class ShardsBenchmark {
  @Param("rs:k=10,n=14,matrix=cauchy")
  public String spec;

  @Param("1048576")
  public int size;

  private Shards coder;
  private byte[][] shards;
  private boolean[] present;

  @Setup
  public void setUp() {
    Codes.warmUp();
    coder = Shards.of(spec);
    int n = coder.code().symbolCount();
    shards =
        Arrays.stream(Workload.buffers(n, size, false))
            .map(ByteBuffer::array)
            .toArray(byte[][]::new);
    present = new boolean[n];
    Arrays.fill(present, n - coder.code().sourceCount(), n, true);
    coder.encode(shards);
  }

  @Benchmark
  public void encode() {
    coder.encode(shards);
  }

  @Benchmark
  public void rebuild() {
    coder.rebuild(shards, present);
  }

  @TearDown
  public void verify() {
    if (!coder.verify(shards)) {
      throw new IllegalStateException(spec + " wrote wrong shards");
    }
  }
}
