package io.github.alfec.rlc;

import static java.util.Objects.requireNonNull;

import io.github.alfec.Decoder;
import io.github.alfec.Outcome;
import io.github.alfec.core.code.Checks;
import io.github.alfec.core.field.OnlineElimination;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes a block with the elimination of the sliding window, so it is always solved. */
final class RlcDecoder implements Decoder {
  private final RlcCode code;
  private final int symbolSize;
  private final CodingCoefficients coefficients;
  private final OnlineElimination system;
  private final @Nullable ByteBuffer[] sources;
  private final boolean[] isKnown;
  private final int[] order;
  private int knownCount;
  private int polled;

  private final OnlineElimination.Known known =
      new OnlineElimination.Known() {
        @Override
        public boolean has(long source) {
          return isKnown[(int) source];
        }

        @Override
        public ByteBuffer get(long source) {
          return requireNonNull(sources[(int) source]).clear();
        }
      };

  RlcDecoder(RlcCode code, int symbolSize) {
    this.code = code;
    this.symbolSize = symbolSize;
    system = new OnlineElimination(Checks.newStore(symbolSize, code.sourceCount() / 4 + 2));
    coefficients = new CodingCoefficients(code.field);
    sources = new ByteBuffer[code.sourceCount()];
    isKnown = new boolean[sources.length];
    order = new int[sources.length];
  }

  @Override
  public Outcome accept(int id, ByteBuffer symbol) {
    if (id < 0 || id >= code.symbolCount() || symbol.remaining() != symbolSize) {
      return Outcome.INVALID;
    }
    if (id < sources.length ? isKnown[id] : isComplete()) {
      return Outcome.REDUNDANT;
    }
    if (id < sources.length) {
      learn(id).put(0, symbol, symbol.position(), symbolSize);
      system.learn(id, known);
    } else if (!system.add(0, code.row(id, coefficients), sources.length, symbol, known)) {
      return Outcome.REDUNDANT;
    }
    for (int row = system.size() - 1; row >= 0; row--) {
      if (system.isSolved(row)) {
        system.read(row, learn((int) system.pivot(row)));
        system.remove(row);
      }
    }
    return Outcome.ACCEPTED;
  }

  /** Notes a source, and returns the buffer for its bytes. */
  private ByteBuffer learn(int source) {
    isKnown[source] = true;
    order[knownCount++] = source;
    if (sources[source] == null) {
      sources[source] = ByteBuffer.allocate(symbolSize);
    }
    return known.get(source);
  }

  @Override
  public boolean isComplete() {
    return knownCount == sources.length;
  }

  @Override
  public void solve() {}

  @Override
  public int poll() {
    return polled < knownCount ? order[polled++] : -1;
  }

  @Override
  public boolean has(int source) {
    Checks.index("source", source, sources.length);
    return isKnown[source];
  }

  @Override
  public void read(int source, ByteBuffer out) {
    Checks.readable(this, source, out, symbolSize);
    out.put(known.get(source));
  }

  @Override
  public void reset() {
    system.clear();
    Arrays.fill(isKnown, false);
    knownCount = 0;
    polled = 0;
  }
}
