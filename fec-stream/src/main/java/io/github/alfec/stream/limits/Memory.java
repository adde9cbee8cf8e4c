package io.github.alfec.stream.limits;

import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.wire.PacketPool;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the memory of a group of receivers under their one limit. When it is short, caches are
 * emptied first. Then the account that holds most for its traffic gives some up, so a flood of new
 * streams cannot starve one that is running.
 */
public final class Memory {
  /** Room for the one datagram that is copied before anything is known about it. */
  private static final int HEADROOM = 100_000;

  private static final int MAX_TRAFFIC = 100_000;

  private final long limit;
  private final PacketPool packets;
  private final CodeCache codes;
  private final DecoderPool decoders;

  /** Those that hold anything. */
  private final List<Account> accounts = new ArrayList<>();

  private long held;

  /** A stream that sheds may decode, but must not make another shed in mid-call. */
  private boolean shedding;

  /** What one stream, or one demultiplexer, holds. */
  public final class Account {
    private final Tally tally;
    private final Runnable shed;
    private long bytes;
    private int traffic;
    private int index;

    private Account(Tally tally, Runnable shed) {
      this.tally = tally;
      this.shed = shed;
    }

    /** Accounts for memory taken or, if negative, given back. */
    public void charge(long amount) {
      if (bytes == 0 && amount != 0) {
        index = accounts.size();
        accounts.add(this);
      }
      bytes += amount;
      held += amount;
      tally.add(Receiver.Counter.BYTES_HELD, amount);
      if (bytes == 0 && amount != 0) {
        Account last = accounts.remove(accounts.size() - 1);
        if (last != this) {
          accounts.set(index, last);
          last.index = index;
        }
      }
    }

    /** Notes a sound datagram. */
    public void noteTraffic() {
      traffic = Math.min(MAX_TRAFFIC, traffic + 1);
    }

    /** Makes room, at the expense of the others that would hold more for their traffic. */
    public boolean makeRoom(long amount) {
      while (amount <= limit && isOver(amount)) {
        Account largest = largest(this);
        if (shedding
            || largest == null
            || largest.bytesPerDatagram(0) <= bytesPerDatagram(amount)) {
          return false;
        }
        shed(largest);
      }
      return amount <= limit;
    }

    /** Gives everything back. */
    public void clear() {
      charge(-bytes);
    }

    private double bytesPerDatagram(long more) {
      return (bytes + more) / (1.0 + traffic);
    }
  }

  Memory(long limit, PacketPool packets, CodeCache codes, DecoderPool decoders) {
    this.limit = limit;
    this.packets = packets;
    this.codes = codes;
    this.decoders = decoders;
  }

  /** Returns an empty account. Enough runs of {@code shed} must empty it again. */
  public Account newAccount(Tally tally, Runnable shed) {
    return new Account(tally, shed);
  }

  /** Tells whether there is room for what is useful but not needed. */
  public boolean isAmple() {
    return held < limit / 2;
  }

  /** Sheds until there is room for another datagram. */
  public void enforce() {
    while (isOver(Math.min(HEADROOM, limit / 8))) {
      Account largest = largest(null);
      if (largest == null) {
        return;
      }
      shed(largest);
    }
  }

  private void shed(Account account) {
    shedding = true;
    try {
      account.shed.run();
    } finally {
      shedding = false;
    }
  }

  private boolean isOver(long more) {
    long excess = held + codes.bytes() + more - limit;
    if (excess + packets.freeBytes() + decoders.idleBytes() > 0) {
      packets.clear();
      decoders.trim(-excess);
    }
    return excess > 0;
  }

  private @Nullable Account largest(@Nullable Account except) {
    Account largest = null;
    double most = 0;
    for (int i = 0; i < accounts.size(); i++) {
      Account account = accounts.get(i);
      if (account != except && account.bytesPerDatagram(0) > most) {
        most = account.bytesPerDatagram(0);
        largest = account;
      }
    }
    return largest;
  }
}
