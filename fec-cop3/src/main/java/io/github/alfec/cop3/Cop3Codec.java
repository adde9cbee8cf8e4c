package io.github.alfec.cop3;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.xor.XorCode;
import io.github.alfec.provider.Shortening;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** {@code cop3}: the sources, then the XOR of each column, then that of each row. */
public final class Cop3Codec implements Codec, Shortening {
  @Override
  public String name() {
    return "cop3";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter("columns", null, "L, from 1 to 255; equipment must handle up to 20"),
        new Parameter(
            "rows", null, "D, from 1 to 255; equipment must handle 4 to 20, with L*D up to 100"),
        new Parameter("parity", "both", "both, columns or rows"));
  }

  @Override
  public Cost cost(Spec spec) {
    int size = Grid.of(spec).size();
    return Shape.graphCost(spec, size, 2L * size);
  }

  @Override
  public String shortened(int sources, int repair) {
    return "cop3:columns="
        + repair
        + ",rows="
        + (sources + repair - 1) / repair
        + ",parity=columns";
  }

  @Override
  public Code create(Spec spec) {
    Grid grid = Grid.of(spec);
    int columns = grid.columns();
    List<int[]> checks = new ArrayList<>();
    for (int column = 0; grid.hasColumns() && column < columns; column++) {
      checks.add(
          IntStream.iterate(column, source -> source + columns).limit(grid.rows()).toArray());
    }
    for (int row = 0; grid.hasRows() && row < grid.rows(); row++) {
      checks.add(IntStream.range(row * columns, (row + 1) * columns).toArray());
    }
    String canonical =
        "cop3:columns=" + columns + ",rows=" + grid.rows() + ",parity=" + Shape.word(grid.checks());
    return XorCode.systematic(
        new Shape(canonical, grid.size(), grid.size() + checks.size(), true),
        checks.toArray(int[][]::new));
  }
}
