package io.github.alfec.stream.limits;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Codes;
import io.github.alfec.Spec;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.ReceiverOptions.Limit;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the codes that datagrams name, within the limits, and keeps those in use. */
public final class CodeCache {
  private static final int MAX_ENTRIES = 256;

  private final ReceiverOptions options;

  /** The least recently used is first. */
  private final List<Entry> entries = new ArrayList<>();

  private @Nullable List<Codec> codecs;
  private long bytes;

  /** A code, and the bytes that named it. */
  public static final class Entry {
    /** The code. */
    public final Code code;

    /** Its memory, which also stands for that of one decoder's graph. */
    public final long bytes;

    /** Whether its repair is over all sources, so that it yields little before it completes. */
    public final boolean dense;

    private final byte[] spec;
    private boolean reused;

    private Entry(byte[] spec, Code code, long bytes) {
      this.spec = spec;
      this.code = code;
      this.bytes = bytes;
      dense = code.isSystematic() && code.symbolCount() > code.sourceCount() && isDense(code);
    }

    /** Among random coefficients over GF(256), a few are zero. */
    private static boolean isDense(Code code) {
      int k = code.sourceCount();
      int count = code.graph().neighbors(k).length;
      return count == k || (count >= k - k / 16 && code.graph().coefficient(k, k - 1) > 1);
    }

    /** Returns the steps of decoding that each source of padding brings with it. */
    public long paddingSteps(int symbolSize) {
      // A dense code this long solves for the whole block, however little of it was lost.
      return (8L + symbolSize / 32) * (dense && code.sourceCount() > 255 ? 12 : 1);
    }

    /** Returns the most memory that one of its decoders takes. */
    public long decoderBytes(int symbolSize) {
      return bytes + (2L * code.sourceCount() + 128) * (symbolSize + 96);
    }
  }

  CodeCache(ReceiverOptions options) {
    this.options = options;
  }

  long bytes() {
    return bytes;
  }

  /** Returns the code that a range of bytes names, or counts it as refused and returns null. */
  public @Nullable Entry find(byte[] data, int from, int to, WorkRation.Share payer, Tally tally) {
    for (int i = entries.size() - 1; i >= 0; i--) {
      Entry entry = entries.get(i);
      if (Arrays.equals(entry.spec, 0, entry.spec.length, data, from, to)) {
        if (i < entries.size() - 1) {
          entries.add(entries.remove(i));
        }
        entry.reused = true;
        return entry;
      }
    }
    try {
      Entry entry = build(Arrays.copyOfRange(data, from, to), payer, tally);
      if (entry != null) {
        keep(entry);
      }
      return entry;
    } catch (RuntimeException unusable) {
      // Any kind: a third party's codec may fail in its own way, and the network must not throw.
      tally.refuse("datagrams whose code it cannot build: " + unusable.getMessage());
      return null;
    }
  }

  /** Codes that were named only once go first, so that a flood of them pushes out no other. */
  private void keep(Entry entry) {
    bytes += entry.bytes;
    while (entries.size() >= MAX_ENTRIES || bytes > maxBytes()) {
      Entry oldest = entries.stream().filter(old -> !old.reused).findFirst().orElse(entries.get(0));
      entries.remove(oldest);
      bytes -= oldest.bytes;
    }
    entries.add(entry);
  }

  private @Nullable Entry build(byte[] text, WorkRation.Share payer, Tally tally) {
    Spec named = Spec.parse(new String(text, StandardCharsets.US_ASCII));
    Codec codec = codec(named.name());
    if (exceeds(Limit.SOURCES, claimed(named, "k"), tally)
        || exceeds(Limit.SYMBOLS, claimed(named, "n"), tally)) {
      return null;
    }
    Spec spec = named.withDefaults(codec);
    Codec.Cost cost = codec.cost(spec);
    if (exceeds(Limit.BYTES, 4 * Math.min(cost.bytes(), Long.MAX_VALUE / 4), tally)
        || exceeds(Limit.BUILD_STEPS, cost.steps(), tally)) {
      return null;
    }
    if (!payer.pay(cost.steps())) {
      tally.refuse(Limit.BUILD_STEPS, 0);
      return null;
    }
    Code code = codec.create(spec);
    return exceeds(Limit.SOURCES, code.sourceCount(), tally)
        ? null
        : new Entry(text, code, cost.bytes());
  }

  private static long claimed(Spec spec, String key) {
    return spec.has(key) ? spec.integer(key, 0, Integer.MAX_VALUE) : 0;
  }

  private boolean exceeds(Limit limit, long needed, Tally tally) {
    boolean exceeds = needed > options.limit(limit);
    if (exceeds) {
      tally.refuse(limit, needed);
    }
    return exceeds;
  }

  private long maxBytes() {
    return options.limit(Limit.BYTES) / 4;
  }

  private Codec codec(String name) {
    if (codecs == null) {
      codecs = Codes.codecs();
    }
    return codecs.stream()
        .filter(codec -> codec.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("add the module that provides '" + name + "'"));
  }
}
