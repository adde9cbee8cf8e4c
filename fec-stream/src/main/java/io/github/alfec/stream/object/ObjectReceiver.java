package io.github.alfec.stream.object;

import static io.github.alfec.stream.object.ObjectLayout.BLOCK;
import static io.github.alfec.stream.object.ObjectLayout.DIGEST;
import static io.github.alfec.stream.object.ObjectLayout.ID;
import static io.github.alfec.stream.object.ObjectLayout.LENGTH;
import static io.github.alfec.stream.object.ObjectLayout.SPEC;
import static io.github.alfec.stream.object.ObjectLayout.SYMBOL_SIZE;

import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.ReceiverOptions.Limit;
import io.github.alfec.stream.limits.CodeCache;
import io.github.alfec.stream.limits.Resources;
import io.github.alfec.stream.limits.Tally;
import io.github.alfec.stream.limits.WorkRation;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Wire;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds one object, of any size, from an {@link ObjectSender}'s datagrams in any order. It takes
 * the first object that it hears of, unless told which to {@link #expect}. For one thread at a
 * time.
 */
public final class ObjectReceiver implements Closeable {
  /** How far the object is. */
  public enum State {
    /** Something is still missing. */
    RECEIVING,
    /** It is whole, and its length and SHA-256 are right. */
    COMPLETE,
    /** It is whole but its SHA-256 is wrong: it changed at the sender, or a datagram was forged. */
    CORRUPT
  }

  private final SeekableByteChannel channel;
  private final @Nullable Path partial;
  private final @Nullable Path target;
  private final long maxLength;
  private final Resources resources;
  private final WorkRation.Share work;
  private final Tally tally;
  private final Wire wire = new Wire();
  private final Packet in = new Packet(65_536);
  private byte[] digest = new byte[0];
  private byte[] descriptor = new byte[0];
  private @Nullable Assembly assembly;
  private State state = State.RECEIVING;

  private ObjectReceiver(
      SeekableByteChannel channel,
      @Nullable Path partial,
      @Nullable Path target,
      long maxLength,
      ReceiverOptions options) {
    this.channel = channel;
    this.partial = partial;
    this.target = target;
    this.maxLength = maxLength;
    resources = new Resources(options);
    work = resources.work.newShare();
    tally = resources.newTally();
  }

  /**
   * Receives into a channel, which is cut to the object's length when that is complete.
   *
   * @param channel open for reading and writing; it is not closed
   * @param maxLength the longest object to accept
   * @param options its limits apply
   * @return a new receiver
   */
  public static ObjectReceiver to(
      SeekableByteChannel channel, long maxLength, ReceiverOptions options) {
    return new ObjectReceiver(channel, null, null, maxLength, options);
  }

  /**
   * Receives into a temporary file beside a path, which replaces the path only once it is complete.
   *
   * @param path where the object goes
   * @param maxLength the longest object to accept
   * @param options its limits apply
   * @return a new receiver, to be closed
   * @throws IOException if the temporary file cannot be made
   */
  public static ObjectReceiver to(Path path, long maxLength, ReceiverOptions options)
      throws IOException {
    Path partial =
        path.resolveSibling(
            path.getFileName()
                + "."
                + Long.toHexString(ThreadLocalRandom.current().nextLong())
                + ".part");
    return new ObjectReceiver(
        Files.newByteChannel(
            partial,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE),
        partial,
        path,
        maxLength,
        options);
  }

  /**
   * Refuses every object but one. A digest that came by a trusted way authenticates the result.
   *
   * @param sha256 the object's 32-byte digest
   * @throws IllegalStateException if an object has already begun
   */
  public void expect(byte[] sha256) {
    if (sha256.length != 32) {
      throw new IllegalArgumentException("a SHA-256 has 32 bytes, not " + sha256.length);
    }
    if (assembly != null) {
      throw new IllegalStateException("an object has already begun");
    }
    digest = sha256.clone();
  }

  /**
   * Takes a datagram. One that is damaged, foreign or beyond a limit is counted and dropped.
   *
   * @param datagram its UDP payload, which is not changed
   * @return the state after it
   * @throws IOException if the output cannot be written or read
   */
  public State receive(ByteBuffer datagram) throws IOException {
    tally.count(Counter.DATAGRAMS);
    long refused = tally.get(Counter.REFUSED);
    Counter fate = take(datagram);
    // A limit counts what it refuses, along with its own name.
    if (tally.get(Counter.REFUSED) == refused) {
      tally.count(fate);
    }
    return check();
  }

  /**
   * Writes out all that can be recovered now. More datagrams may follow.
   *
   * @return the state after that
   * @throws IOException if the output cannot be written or read
   */
  public State flush() throws IOException {
    if (assembly != null && state == State.RECEIVING) {
      assembly.flush();
    }
    return check();
  }

  /**
   * Tells how much has yet to be written.
   *
   * @return the bytes, or -1 if no object has begun
   */
  public long missingBytes() {
    return assembly == null ? -1 : assembly.missingBytes();
  }

  /**
   * Reads a counter of datagrams: {@code DATAGRAMS} is the sum of {@code RECEIVED} (used), {@code
   * DUPLICATE} (not needed), {@code MALFORMED} and {@code REFUSED}. The others stay 0.
   *
   * @param counter which
   * @return its value
   */
  public long count(Counter counter) {
    return tally.get(counter);
  }

  /** Removes the temporary file, if there is one and the object is not complete. */
  @Override
  public void close() throws IOException {
    if (partial != null) {
      channel.close();
      Files.deleteIfExists(partial);
    }
  }

  private Counter take(ByteBuffer datagram) throws IOException {
    if (datagram.remaining() > in.data.length) {
      return Counter.MALFORMED;
    }
    in.copy(datagram, 0);
    int end = in.to - Wire.TRAILER;
    int specEnd = wire.check(in, 0) == Wire.OBJECT ? Wire.specEnd(in.buffer, SPEC, end) : -1;
    if (specEnd < 0 || end == specEnd || end - specEnd != in.buffer.getChar(SYMBOL_SIZE)) {
      return Counter.MALFORMED;
    }
    if (assembly == null) {
      assembly = begin(specEnd);
    }
    if (assembly == null
        || !Arrays.equals(descriptor, 0, descriptor.length, in.data, LENGTH, specEnd)) {
      return Counter.REFUSED;
    }
    if (state != State.RECEIVING) {
      return Counter.DUPLICATE;
    }
    return switch (assembly.accept(
        in.buffer.getInt(BLOCK), in.buffer.getInt(ID), in.view(specEnd, end))) {
      case ACCEPTED -> Counter.RECEIVED;
      case REDUNDANT -> Counter.DUPLICATE;
      case INVALID -> Counter.MALFORMED;
    };
  }

  private @Nullable Assembly begin(int specEnd) {
    ReceiverOptions limits = resources.options;
    long length = in.buffer.getLong(LENGTH);
    int size = in.buffer.getChar(SYMBOL_SIZE);
    if (length > maxLength) {
      tally.refuse("an object of " + length + " bytes; raise the maxLength of " + maxLength);
      return null;
    }
    if (length < 0
        || length / size > Integer.MAX_VALUE
        || !Arrays.equals(digest, 0, digest.length, in.data, DIGEST, DIGEST + digest.length)) {
      return null;
    }
    if (size > limits.limit(Limit.SYMBOL_SIZE)) {
      tally.refuse(Limit.SYMBOL_SIZE, size);
      return null;
    }
    // No time is passed in here, so each datagram counts as a millisecond toward building codes.
    resources.setTime(count(Counter.DATAGRAMS) * 1_000_000);
    CodeCache.Entry entry = resources.codes.find(in.data, SPEC + 2, specEnd, work, tally);
    if (entry == null) {
      return null;
    }
    ObjectLayout layout = new ObjectLayout(length, entry.code.sourceCount(), size);
    long sources = layout.blocks() * layout.k();
    long decoders =
        (limits.limit(Limit.BYTES) - sources / 8 - entry.bytes) / entry.decoderBytes(size);
    if (sources > Integer.MAX_VALUE) {
      return null;
    }
    if (decoders < 1) {
      tally.refuse(Limit.BYTES, sources / 8 + entry.bytes + entry.decoderBytes(size));
      return null;
    }
    descriptor = Arrays.copyOfRange(in.data, LENGTH, specEnd);
    digest = Arrays.copyOfRange(in.data, DIGEST, SYMBOL_SIZE);
    return new Assembly(
        layout, entry.code, channel, Math.min(decoders, limits.limit(Limit.OPEN_BLOCKS)));
  }

  private State check() throws IOException {
    if (state == State.RECEIVING && assembly != null && assembly.missingBytes() == 0) {
      if (!Arrays.equals(digest, assembly.layout.sha256(channel))) {
        state = State.CORRUPT;
        return state;
      }
      channel.truncate(assembly.layout.length());
      if (partial != null && target != null) {
        channel.close();
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      }
      state = State.COMPLETE;
    }
    return state;
  }
}
