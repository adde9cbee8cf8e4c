package io.github.alfec.core.field;

import static java.util.Objects.requireNonNull;

import io.github.alfec.Decoder;
import io.github.alfec.Decoding;
import io.github.alfec.Encoder;
import io.github.alfec.core.code.Checks;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.code.ShapedCode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A code over GF(256), made of independent {@link SubCode}s. A source in none is unprotected. */
public final class MatrixCode extends ShapedCode {
  static final int NO_PART = -1;

  /** The parts. */
  public final List<SubCode> parts;

  /** Ids below this are the sources themselves. */
  final int plainCount;

  /** The part of each id, and the row there of a computed one. */
  final int[] partOf;

  final int[] rowOf;
  final int maxRows;
  final int maxColumns;

  /** Makes a code from parts that share no source and cover every computed symbol. */
  public MatrixCode(Shape shape, List<SubCode> parts) {
    super(shape);
    this.parts = List.copyOf(parts);
    plainCount = shape.systematic() ? shape.k() : 0;
    partOf = new int[shape.n()];
    rowOf = new int[shape.n()];
    Arrays.fill(partOf, NO_PART);
    for (int p = 0; p < parts.size(); p++) {
      SubCode part = parts.get(p);
      for (int c = 0; plainCount > 0 && c < part.sources.length; c++) {
        partOf[part.sources[c]] = p;
      }
      for (int r = 0; r < part.ids.length; r++) {
        partOf[part.ids[r]] = p;
        rowOf[part.ids[r]] = r;
      }
    }
    maxRows = parts.stream().mapToInt(part -> part.ids.length).max().orElse(0);
    maxColumns = parts.stream().mapToInt(part -> part.sources.length).max().orElse(0);
  }

  @Override
  public Encoder newEncoder(int symbolSize) {
    return new MatrixEncoder(this, symbolSize);
  }

  @Override
  public Decoder newDecoder(int symbolSize, Decoding decoding) {
    requireNonNull(decoding, "decoding");
    return new MatrixDecoder(this, symbolSize, Checks.newStore(symbolSize, sourceCount()));
  }

  @Override
  public BitSet recoverable(int[] receivedIds, Decoding decoding) {
    requireNonNull(decoding, "decoding");
    BitSet seen = new BitSet(symbolCount());
    int[] counts = new int[parts.size()];
    for (int id : receivedIds) {
      if (id >= 0 && id < symbolCount() && !seen.get(id)) {
        seen.set(id);
        if (partOf[id] != NO_PART) {
          counts[partOf[id]]++;
        }
      }
    }
    BitSet known = seen.get(0, plainCount);
    for (int p = 0; p < counts.length; p++) {
      SubCode part = parts.get(p);
      if (!part.isMds()) {
        addDetermined(part, seen, known);
      } else if (counts[p] >= part.sources.length) {
        for (int source : part.sources) {
          known.set(source);
        }
      }
    }
    return known;
  }

  private static void addDetermined(SubCode part, BitSet seen, BitSet known) {
    int[] rows = IntStream.range(0, part.ids.length).filter(r -> seen.get(part.ids[r])).toArray();
    int[] missing =
        IntStream.range(0, part.sources.length).filter(c -> !known.get(part.sources[c])).toArray();
    GaussJordan system = new GaussJordan();
    system.run(part, rows, rows.length, missing, missing.length);
    for (int r = 0; r < system.rank(); r++) {
      if (system.solves(r)) {
        known.set(part.sources[missing[system.column(r)]]);
      }
    }
  }

  @Override
  public int[] neighbors(int id) {
    Checks.index("id", id, symbolCount());
    if (id < plainCount) {
      return new int[] {id};
    }
    SubCode part = parts.get(partOf[id]);
    return IntStream.range(0, part.sources.length)
        .filter(c -> part.coefficient(rowOf[id], c) != 0)
        .map(c -> part.sources[c])
        .toArray();
  }

  @Override
  public int coefficient(int id, int source) {
    Checks.index("id", id, symbolCount());
    Checks.index("source", source, sourceCount());
    if (id < plainCount) {
      return id == source ? 1 : 0;
    }
    SubCode part = parts.get(partOf[id]);
    int column = Arrays.binarySearch(part.sources, source);
    return column < 0 ? 0 : part.coefficient(rowOf[id], column) & 0xff;
  }
}
