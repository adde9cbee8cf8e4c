package io.github.alfec.stream.limits;

import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.wire.PacketPool;

/** All that a group of receivers shares. */
public final class Resources {
  private static final long EVICTION_NANOS = 2_000_000_000;

  /** The settings and limits. */
  public final ReceiverOptions options;

  /** Where every packet comes from and returns to. */
  public final PacketPool packets = new PacketPool();

  /** The codes that datagrams have named. */
  public final CodeCache codes;

  /** The decoders. */
  public final DecoderPool decoders;

  /** The limit on bytes. */
  public final Memory memory;

  /** The limit on work. */
  public final WorkRation work;

  private final Warnings warnings = new Warnings();
  private long now;
  private boolean evicted;
  private long evictedAt;

  /** Starts with nothing held. */
  public Resources(ReceiverOptions options) {
    this.options = options;
    long bytes = options.limit(ReceiverOptions.Limit.BYTES);
    codes = new CodeCache(options);
    decoders = new DecoderPool(bytes / 8);
    memory = new Memory(bytes, packets, codes, decoders);
    work = new WorkRation(options.limit(ReceiverOptions.Limit.BUILD_STEPS));
  }

  /** Takes the caller's time. */
  public void setTime(long nanos) {
    now = nanos;
    work.setTime(nanos);
  }

  /** Notes that a limit has dropped a stream which may go on. */
  public void noteEviction() {
    evicted = true;
    evictedAt = now;
  }

  /** Tells whether a stream that seems new may be such a one. */
  public boolean hasEvictedOfLate() {
    return evicted && now - evictedAt < EVICTION_NANOS;
  }

  /** Returns counters for another receiver. The group logs each kind of refusal once. */
  public Tally newTally() {
    return new Tally(options, warnings);
  }
}
