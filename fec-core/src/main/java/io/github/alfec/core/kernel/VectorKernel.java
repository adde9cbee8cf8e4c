package io.github.alfec.core.kernel;

/** What {@link Kernel} loads by name. */
final class VectorKernel implements Kernel.Vectors {
  @Override
  public int bits() {
    return 8 * VectorWidths.LANES;
  }

  @Override
  public SymbolStore newStore(int symbolSize, int usualSlots, boolean shuffles) {
    return new VectorStore(symbolSize, usualSlots, shuffles);
  }
}
