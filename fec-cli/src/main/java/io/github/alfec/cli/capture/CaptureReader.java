package io.github.alfec.cli.capture;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads the UDP datagrams of a pcap or pcapng capture, gzipped or not, and skips all else. */
public final class CaptureReader implements Closeable {
  private final String name;
  private final InputStream in;
  private final Frames frames;
  private final FrameParser parser = new FrameParser();
  private final Consumer<String> warnings;
  private long count;
  private boolean ended;

  /** Starts reading. What cannot be used is reported to {@code warnings}, at the end. */
  public CaptureReader(String name, InputStream source, Consumer<String> warnings)
      throws IOException {
    this.name = name;
    this.warnings = warnings;
    try {
      in = unzipped(source);
      int magic = magic(in);
      if (!isMagic(magic)) {
        throw new IOException(name + " is not a pcap or pcapng capture");
      }
      frames = magic == PcapngFrames.SECTION ? new PcapngFrames(in) : new PcapFrames(in, magic);
    } catch (IOException e) {
      source.close();
      throw e instanceof EOFException ? new IOException(name + " ends inside its header", e) : e;
    }
  }

  /** Opens a file. */
  public static CaptureReader open(Path file, Consumer<String> warnings) throws IOException {
    return new CaptureReader(file.toString(), stream(file), warnings);
  }

  /** Tells whether a file starts as a capture does. */
  public static boolean isCapture(Path file) throws IOException {
    try (InputStream raw = stream(file);
        InputStream in = unzipped(raw)) {
      return isMagic(magic(in));
    }
  }

  /**
   * Returns the port that was asked for, or else that of the busiest stream with sequence numbers;
   * fails if the capture has no such one. For a reader of all that went to the port.
   */
  public static int mediaPort(Path file, @Nullable Integer wanted, Consumer<String> notes)
      throws IOException {
    Survey survey = new Survey(file, Selection.of(Content.NUMBERED, wanted, null));
    int port = survey.mediaPort(notes);
    if (survey.on(port).size() > 1) {
      notes.accept(survey.destinations(port) + "; only an SSRC or a stream id keeps them apart");
    }
    return port;
  }

  /** Returns the next datagram, or null at the end of what can be read. */
  public @Nullable UdpPacket next() throws IOException {
    Captured next = nextCaptured();
    return next == null ? null : next.packet();
  }

  @Nullable Captured nextCaptured() throws IOException {
    while (!ended) {
      try {
        Frames.Frame frame = frames.next();
        if (frame == null) {
          end();
          return null;
        }
        count++;
        Captured datagram = parser.parse(frame);
        if (datagram != null) {
          return datagram;
        }
      } catch (EOFException e) {
        warnings.accept(name + " is cut short after " + count + " packets");
        end();
      } catch (Frames.DamagedException | ZipException e) {
        warnings.accept(name + " is damaged after " + count + " packets: " + e.getMessage());
        end();
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void end() {
    ended = true;
    if (parser.truncated > 0) {
      warnings.accept(
          name
              + " saved only the start of "
              + parser.truncated
              + " UDP packets; capture with a snap length of 0");
    }
    if (parser.mismatched() > 0) {
      warnings.accept(
          name
              + " has "
              + parser.mismatched()
              + " datagrams whose IP fragments do not match their UDP length or checksum; they"
              + " were skipped");
    }
    if (parser.unknownLinkType >= 0) {
      warnings.accept(
          name + " has packets of link type " + parser.unknownLinkType + ", which cannot be read");
    }
  }

  private static InputStream stream(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException(file + " is not a regular file");
    }
    return Files.newInputStream(file);
  }

  private static InputStream unzipped(InputStream source) throws IOException {
    InputStream in = new BufferedInputStream(source);
    return magic(in) >>> 8 == 0x1f8b08 ? new BufferedInputStream(new GZIPInputStream(in)) : in;
  }

  private static int magic(InputStream in) throws IOException {
    in.mark(4);
    byte[] bytes = in.readNBytes(4);
    in.reset();
    return ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
  }

  private static boolean isMagic(int magic) {
    return magic == PcapngFrames.SECTION || PcapFrames.isMagic(magic);
  }
}
