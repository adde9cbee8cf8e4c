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
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds one object, of any size, from an {@link ObjectSender}'s datagrams in any order, of any
 * passes. Every symbol counts: those that wait for their block are kept, on disk if need be. It
 * takes the first object that it hears of, unless told which to {@link #expect}. For one thread at
 * a time.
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

  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  /**
   * The most memory for waiting symbols, and what they may take beyond twice the longest object.
   */
  private static final int LOG_BYTES = 16 << 20;

  private final Destination destination;
  private final long maxLength;
  private final Resources resources;
  private final WorkRation.Share work;
  private final Tally tally;
  private final Wire wire = new Wire();
  private final Packet in = new Packet(65_536);
  private byte[] digest = new byte[0];
  private byte[] descriptor = new byte[0];
  private Storage output = Scratch.inMemory();
  private @Nullable Assembly assembly;
  private boolean verified;
  private boolean closed;
  private State state = State.RECEIVING;

  private ObjectReceiver(Destination destination, long maxLength, ReceiverOptions options) {
    this.destination = destination;
    this.maxLength = maxLength;
    resources = new Resources(options);
    work = resources.work.newShare();
    tally = resources.newTally();
  }

  /**
   * Receives into a channel, which is cut to the object's length when that is complete. Waiting
   * symbols that do not fit in memory go to the default temporary folder.
   *
   * @param channel open for reading and writing; it is not closed
   * @param maxLength the longest object to accept
   * @param options its limits apply
   * @return a new receiver
   */
  public static ObjectReceiver to(
      SeekableByteChannel channel, long maxLength, ReceiverOptions options) {
    return new ObjectReceiver(Destination.of(Storage.of(channel), true), maxLength, options);
  }

  /**
   * Receives into a temporary file beside a path, which replaces the path only once it is complete
   * and on the disk. It takes the mode of the file that it replaces. If that step fails, the file
   * is kept, the exception names it, and {@link #flush} tries again.
   *
   * @param path where the object goes; a link to a file is followed
   * @param maxLength the longest object to accept
   * @param options its limits apply
   * @return a new receiver, to be closed
   * @throws IOException if the path is not a regular file, or nothing can be made beside it
   */
  public static ObjectReceiver to(Path path, long maxLength, ReceiverOptions options)
      throws IOException {
    return new ObjectReceiver(new TemporaryFile(path), maxLength, options);
  }

  /**
   * Receives as {@link #to(Path, long, ReceiverOptions)} does, but keeps an unfinished object in
   * two files beside the path, even if the process is killed, which loses only its last few
   * datagrams. The next such receiver for the path goes on from there when it hears the same
   * object, with the same code and symbol size.
   *
   * @param path where the object goes; a link to a file is followed
   * @param maxLength the longest object to accept
   * @param options its limits apply
   * @return a new receiver, to be closed
   * @throws IOException if the path is not a regular file, or nothing can be made beside it
   */
  public static ObjectReceiver resumable(Path path, long maxLength, ReceiverOptions options)
      throws IOException {
    return new ObjectReceiver(new ResumableFile(path), maxLength, options);
  }

  /**
   * Receives into memory, for {@link #data}, and never uses the disk.
   *
   * @param maxLength the longest object to accept; none can be longer than an array. The object and
   *     its waiting symbols come on top of the limit on bytes
   * @param options its limits apply
   * @return a new receiver
   */
  public static ObjectReceiver toMemory(long maxLength, ReceiverOptions options) {
    return new ObjectReceiver(
        Destination.of(Scratch.inMemory(), false), Math.min(maxLength, LONGEST_ARRAY), options);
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
    requireOpen();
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
   * Writes out all that can be recovered now. Call it when the datagrams end; more may follow.
   *
   * @return the state after that
   * @throws IOException if the output cannot be written or read
   */
  public State flush() throws IOException {
    requireOpen();
    if (assembly != null && state == State.RECEIVING) {
      assembly.flush();
      output.drain();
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
   * Tells how much has yet to arrive. It is below {@link #missingBytes} by the repair that waits.
   *
   * @return about the bytes of symbols that would complete the object, or -1 if none has begun
   */
  public long neededBytes() {
    return assembly == null ? -1 : assembly.neededBytes();
  }

  /**
   * Tells the object's length.
   *
   * @return its bytes, or -1 if no object has begun
   */
  public long length() {
    return assembly == null ? -1 : assembly.layout.length();
  }

  /**
   * Returns the object that {@link #toMemory} received.
   *
   * @return a new array
   * @throws IllegalStateException if it is not complete, or this receiver writes elsewhere
   */
  public byte[] data() {
    if (state != State.COMPLETE || !(output instanceof Scratch memory)) {
      throw new IllegalStateException(
          state == State.COMPLETE
              ? "only a receiver from toMemory holds its object"
              : "the object is not complete, but " + state);
    }
    ByteBuffer data = ByteBuffer.allocate((int) length());
    try {
      memory.read(0, data);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return data.array();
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

  /** Closes its own files, and removes what an unfinished object left, unless it is resumable. */
  @Override
  public void close() throws IOException {
    closed = true;
    destination.close();
  }

  private void requireOpen() throws ClosedChannelException {
    if (closed && state == State.RECEIVING) {
      throw new ClosedChannelException();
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
    Counter fate = assembly.accept(in.getInt(BLOCK), in.getInt(ID), in.view(specEnd, end));
    if (fate == Counter.REFUSED) {
      tally.refuse("symbols of an object that has too many waiting; raise its maxLength");
    }
    return fate;
  }

  private @Nullable Assembly begin(int specEnd) throws IOException {
    ReceiverOptions limits = resources.options;
    long length = in.buffer.getLong(LENGTH);
    int size = in.buffer.getChar(SYMBOL_SIZE);
    if (length > maxLength) {
      tally.refuse("an object of " + length + " bytes; raise the maxLength of " + maxLength);
      return null;
    }
    if (length < 0 || length / size > Integer.MAX_VALUE) {
      return null;
    }
    if (!Arrays.equals(digest, 0, digest.length, in.data, DIGEST, DIGEST + digest.length)) {
      tally.refuse("an object whose SHA-256 is not the expected one");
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
    return open(new ObjectLayout(length, entry.code.sourceCount(), size), entry, specEnd);
  }

  private @Nullable Assembly open(ObjectLayout layout, CodeCache.Entry entry, int specEnd)
      throws IOException {
    if (layout.blocks() * layout.k() > Integer.MAX_VALUE) {
      return null;
    }
    long decoder = entry.decoderBytes(layout.symbolSize());
    long least = Assembly.tableBytes(layout) + entry.bytes + decoder;
    long spare = resources.options.limit(Limit.BYTES) - least;
    if (spare < 0) {
      tally.refuse(Limit.BYTES, least + least / 4);
      return null;
    }
    byte[] named = Arrays.copyOfRange(in.data, LENGTH, specEnd);
    output = destination.begin(named);
    SymbolLog log =
        new SymbolLog(
            destination.log(Math.min(spare / 4, LOG_BYTES)),
            destination.keepsLog(),
            2 * Math.min(maxLength, Long.MAX_VALUE / 4) + LOG_BYTES,
            layout);
    long decoders = Math.min(1 + spare / 2 / decoder, resources.options.limit(Limit.OPEN_BLOCKS));
    Assembly opened =
        new Assembly(
            layout, entry.code, output, log, new SeenIds(Math.max(1 << 16, spare / 4)), decoders);
    descriptor = named;
    digest = Arrays.copyOfRange(in.data, DIGEST, SYMBOL_SIZE);
    return opened;
  }

  private State check() throws IOException {
    if (state == State.RECEIVING && assembly != null && assembly.missingBytes() == 0) {
      if (!verified && !Arrays.equals(digest, assembly.layout.sha256(output))) {
        state = State.CORRUPT;
        destination.discard();
        return state;
      }
      if (!verified) {
        output.truncate(assembly.layout.length());
        verified = true;
      }
      destination.commit();
      state = State.COMPLETE;
    }
    return state;
  }
}
