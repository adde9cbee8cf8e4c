package io.github.alfec.bench.speed;

import io.github.alfec.Codes;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One block through the public API, and a plain copy of it. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields and calls setUp.
public class BlockBenchmark {
  @Param("rs:k=80,n=100")
  public String spec;

  @Param("1280")
  public int size;

  @Param("true")
  public boolean direct;

  private Workload workload;

  @Setup
  public void setUp() {
    Codes.warmUp();
    workload = new Workload(spec, size, direct);
  }

  @Benchmark
  public void copy() {
    workload.copy();
  }

  @Benchmark
  public void encode() {
    workload.encode();
  }

  @Benchmark
  public void decode() {
    workload.decode();
  }

  @TearDown
  public void verify() {
    workload.verify();
  }
}
