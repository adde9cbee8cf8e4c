package io.github.alfec.rlc;

import static java.util.Objects.requireNonNull;

import io.github.alfec.Decoder;
import io.github.alfec.Decoding;
import io.github.alfec.Encoder;
import io.github.alfec.core.code.Checks;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.code.ShapedCode;
import io.github.alfec.core.code.StoreEncoder;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The block form of RLC. Its rows are drawn when they are needed, since there are 65,536. */
final class RlcCode extends ShapedCode {
  final int field;
  final int density;

  RlcCode(Shape shape, int field, int density) {
    super(shape);
    this.field = field;
    this.density = density;
  }

  byte[] row(int id, CodingCoefficients coefficients) {
    return coefficients.draw((char) (id - sourceCount()), density, sourceCount());
  }

  @Override
  public Encoder newEncoder(int symbolSize) {
    int k = sourceCount();
    CodingCoefficients coefficients = new CodingCoefficients(field);
    int[] sources = IntStream.range(0, k).toArray();
    int[] result = {k};
    return new StoreEncoder(this, symbolSize, k + 1) {
      @Override
      protected void write(int id, ByteBuffer out) {
        if (id >= k) {
          store.multiplier().multiply(row(id, coefficients), 1, k, sources, result);
        }
        store.get(Math.min(id, k), out);
      }
    };
  }

  @Override
  public Decoder newDecoder(int symbolSize, Decoding decoding) {
    requireNonNull(decoding, "decoding");
    return new RlcDecoder(this, symbolSize);
  }

  @Override
  public BitSet recoverable(int[] receivedIds, Decoding decoding) {
    Decoder decoder = newDecoder(1, decoding);
    ByteBuffer nothing = ByteBuffer.allocate(1);
    for (int id : receivedIds) {
      decoder.accept(id, nothing);
    }
    BitSet sources = new BitSet();
    for (int source = decoder.poll(); source >= 0; source = decoder.poll()) {
      sources.set(source);
    }
    return sources;
  }

  @Override
  public int[] neighbors(int id) {
    Checks.index("id", id, symbolCount());
    if (id < sourceCount()) {
      return new int[] {id};
    }
    byte[] row = row(id, new CodingCoefficients(field));
    return IntStream.range(0, sourceCount()).filter(source -> row[source] != 0).toArray();
  }

  @Override
  public int coefficient(int id, int source) {
    Checks.index("id", id, symbolCount());
    Checks.index("source", source, sourceCount());
    if (id < sourceCount()) {
      return id == source ? 1 : 0;
    }
    return new CodingCoefficients(field)
            .draw((char) (id - sourceCount()), density, source + 1)[source]
        & 0xff;
  }
}
