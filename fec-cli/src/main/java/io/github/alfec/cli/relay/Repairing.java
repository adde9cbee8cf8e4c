package io.github.alfec.cli.relay;

import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.Receiver.Counter;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The stage of {@code repair}. */
public record Repairing(Receiver receiver) implements Stage {
  @Override
  public void accept(int portOffset, ByteBuffer datagram, long now) {
    receiver.receive(portOffset, datagram, now);
  }

  @Override
  public long tick(long now) {
    receiver.tick(now);
    return receiver.nanosUntilTick(now);
  }

  @Override
  public void finish() {
    receiver.flush();
  }

  @Override
  public String counters() {
    return Arrays.stream(Counter.values())
        .filter(counter -> counter != Counter.BYTES_HELD)
        .map(counter -> counter.name().toLowerCase(Locale.ROOT) + " " + receiver.count(counter))
        .collect(Collectors.joining(", "));
  }

  @Override
  public boolean repairedNothing() {
    return receiver.count(Counter.RECOVERED) == 0
        && receiver.count(Counter.LOST) + receiver.count(Counter.MALFORMED) > 0;
  }

  @Override
  public boolean foundNothing() {
    return receiver.count(Counter.RECEIVED) + receiver.count(Counter.RECOVERED) == 0;
  }
}
