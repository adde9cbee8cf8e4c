package io.github.alfec.core.xor;

import io.github.alfec.core.code.StoreEncoder;
import java.nio.ByteBuffer;

/**
 * Replays its code's schedule on each block, straight from the caller's buffers. It keeps only the
 * variables, and sums every symbol from them, sources too.
 */
final class PrecodedEncoder extends StoreEncoder {
  private static final ByteBuffer[] NO_SOURCES = {};

  private final Precode precode;
  private final Schedule schedule;
  private final Schedule.Player player;
  private final Row row = new Row();
  private ByteBuffer[] loading = NO_SOURCES;

  PrecodedEncoder(PrecodedCode code, int symbolSize) {
    super(code, symbolSize, Schedule.registers(code.precode.denseRows()));
    precode = code.precode;
    schedule = code.schedule();
    player = new Schedule.Player(store, new Sources());
  }

  private final class Sources implements Schedule.Inputs {
    /** Keeps the JIT from dropping the reads in {@link #expect}. */
    @SuppressWarnings("UnusedVariable")
    private int touched;

    @Override
    public int slotOf(int source, int spare) {
      store.put(spare, loading[source]);
      return spare;
    }

    /**
     * Java has no prefetch, so this reads a byte. The sources come in no order, and in a large
     * block each misses the cache and the TLB; this way several misses overlap.
     */
    @Override
    public void expect(int source) {
      touched += loading[source].get(loading[source].position());
    }
  }

  @Override
  protected void take(ByteBuffer[] sources) {
    loading = sources;
    player.play(schedule, 0);
    loading = NO_SOURCES;
  }

  @Override
  protected void write(int id, ByteBuffer out) {
    row.clear();
    precode.symbol(id, row);
    store.get(player.sum(row, schedule.rows, 0), out);
  }
}
