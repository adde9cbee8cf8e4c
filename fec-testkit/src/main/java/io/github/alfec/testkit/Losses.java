package io.github.alfec.testkit;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/** The ids that arrive of a block. It shrinks by restoring runs of losses, the longest first. */
final class Losses implements Shrinkable<int[]> {
  private final int n;
  private final int[] lost;

  /** Takes the lost ids in order. */
  Losses(int n, int[] lost) {
    this.n = n;
    this.lost = lost;
  }

  @Override
  public int[] value() {
    return IntStream.range(0, n).filter(id -> Arrays.binarySearch(lost, id) < 0).toArray();
  }

  @Override
  public Stream<Shrinkable<int[]>> shrink() {
    return Stream.iterate(lost.length, run -> run > 0, run -> run / 2)
        .flatMap(
            run ->
                Stream.iterate(0, from -> from < lost.length, from -> from + run)
                    .map(from -> restore(from, from + run)));
  }

  @Override
  public ShrinkingDistance distance() {
    return ShrinkingDistance.of(lost.length);
  }

  private Shrinkable<int[]> restore(int from, int to) {
    return new Losses(
        n,
        IntStream.range(0, lost.length)
            .filter(i -> i < from || i >= to)
            .map(i -> lost[i])
            .toArray());
  }
}
