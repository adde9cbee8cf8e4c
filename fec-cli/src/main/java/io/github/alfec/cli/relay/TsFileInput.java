package io.github.alfec.cli.relay;

import io.github.alfec.cli.capture.UdpPacket;
import io.github.alfec.stream.mpegts.TsSplitter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A transport stream file, packet by packet, timed by its clock references. */
public final class TsFileInput implements Input {
  private final Path file;
  private final int port;
  private final Consumer<String> warnings;
  private final InputStream in;
  private final Queue<UdpPacket> ready = new ArrayDeque<>();
  private final TsSplitter splitter = new TsSplitter(this::found);
  private final ProgramClock clock = new ProgramClock();
  private boolean ended;

  /** Opens a file, and fails if there is no transport stream in it. */
  public TsFileInput(Path file, int port, Consumer<String> warnings) throws IOException {
    this.file = file;
    this.port = port;
    this.warnings = warnings;
    in = Files.newInputStream(file);
    fill();
    if (ready.isEmpty()) {
      in.close();
      throw new IOException(
          file + " is not a transport stream: no run of sync bytes 188, 192 or 204 bytes apart");
    }
  }

  /** Says what a splitter left out, if anything. */
  public static void report(String name, TsSplitter splitter, Consumer<String> warnings) {
    if (splitter.unitSize() > 188) {
      warnings.accept(
          name
              + " has "
              + splitter.unitSize()
              + "-byte packets; only the 188 bytes of the transport stream are sent");
    }
    if (splitter.unitSize() > 0 && splitter.skippedBytes() > (splitter.unitSize() == 192 ? 4 : 0)) {
      warnings.accept(
          name
              + " has "
              + splitter.skippedBytes()
              + " bytes outside whole packets, which were skipped; sync was lost "
              + splitter.syncLosses()
              + " times");
    }
  }

  @Override
  public @Nullable UdpPacket next(long timeoutNanos) throws IOException {
    fill();
    return ready.poll();
  }

  private void fill() throws IOException {
    while (ready.isEmpty() && !ended) {
      byte[] chunk = in.readNBytes(1 << 16);
      splitter.add(ByteBuffer.wrap(chunk));
      if (chunk.length == 0) {
        ended = true;
        splitter.flush();
        report(file.toString(), splitter, warnings);
      }
    }
  }

  private void found(ByteBuffer bytes) {
    ByteBuffer packet = ByteBuffer.allocate(188).put(bytes).flip();
    ready.add(new UdpPacket(clock.timeOf(packet), port, packet));
  }

  @Override
  public int port() {
    return port;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
