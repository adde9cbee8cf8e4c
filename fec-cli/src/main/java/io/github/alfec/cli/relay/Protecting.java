package io.github.alfec.cli.relay;

import io.github.alfec.stream.Sender;
import io.github.alfec.stream.mpegts.TsSplitter;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The stage of {@code protect}. */
public final class Protecting implements Stage {
  private final Sender sender;
  private final @Nullable TsSplitter splitter;
  private final @Nullable TsInUdp transportStream;
  private final Consumer<String> warnings;
  private long now;
  private long malformed;

  /**
   * Sends through a sender; with {@code split}, it first finds the packets of a transport stream.
   */
  public Protecting(Sender sender, boolean split, Consumer<String> warnings) {
    this.sender = sender;
    this.warnings = warnings;
    splitter = split ? new TsSplitter(packet -> sender.send(packet, now)) : null;
    transportStream = splitter == null ? null : new TsInUdp(splitter);
  }

  @Override
  public void accept(int portOffset, ByteBuffer datagram, long now) {
    this.now = now;
    if (transportStream != null) {
      if (!transportStream.add(datagram)) {
        drop("they are not part of the transport stream in RTP");
      }
      return;
    }
    try {
      sender.send(datagram, now);
    } catch (IllegalArgumentException unfit) {
      drop(unfit.getMessage());
    }
  }

  private void drop(@Nullable String reason) {
    if (malformed++ == 0) {
      warnings.accept("dropping datagrams that cannot be sent: " + reason);
    }
  }

  @Override
  public long tick(long now) {
    this.now = now;
    sender.tick(now);
    return sender.nanosUntilTick(now);
  }

  @Override
  public void finish() {
    if (splitter != null) {
      splitter.flush();
      TsFileInput.report("the input", splitter, warnings);
    }
    sender.flush();
  }

  @Override
  public String counters() {
    return "packets "
        + sender.count(Sender.Counter.PACKETS)
        + ", datagrams "
        + sender.count(Sender.Counter.DATAGRAMS)
        + ", bytes "
        + sender.count(Sender.Counter.BYTES)
        + ", malformed "
        + malformed;
  }

  @Override
  public boolean foundNothing() {
    return sender.count(Sender.Counter.PACKETS) == 0;
  }
}
