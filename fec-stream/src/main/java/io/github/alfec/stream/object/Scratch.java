package io.github.alfec.stream.object;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Storage whose first bytes are in memory, and the rest in a temporary file that is made when
 * needed. The file goes when this is closed or collected, or the process ends.
 */
final class Scratch implements Storage {
  private static final int PAGE = 1 << 14;

  private final long inMemory;
  private final Path folder;
  private final List<byte @Nullable []> pages = new ArrayList<>();
  private @Nullable Storage file;

  Scratch(long inMemory, Path folder) {
    this.inMemory = inMemory & -PAGE;
    this.folder = folder;
  }

  /** Returns one that never makes a file. */
  static Scratch inMemory() {
    return new Scratch(Long.MAX_VALUE, defaultFolder());
  }

  static Path defaultFolder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  /** Tells whether so many bytes will probably fit, and leave as much again on the disk. */
  boolean hasRoom(long bytes) {
    try {
      return bytes <= inMemory
          || (Files.isWritable(folder) && Files.getFileStore(folder).getUsableSpace() / 2 > bytes);
    } catch (IOException unknown) {
      return false;
    }
  }

  @Override
  public void read(long offset, ByteBuffer out) throws IOException {
    long at = offset;
    while (out.hasRemaining() && at < inMemory) {
      int count = Math.min(out.remaining(), PAGE - (int) (at % PAGE));
      out.put(page(at), (int) (at % PAGE), count);
      at += count;
    }
    if (out.hasRemaining()) {
      file().read(at - inMemory, out);
    }
  }

  @Override
  public void write(long offset, ByteBuffer in) throws IOException {
    long at = offset;
    while (in.hasRemaining() && at < inMemory) {
      int count = Math.min(in.remaining(), PAGE - (int) (at % PAGE));
      in.get(page(at), (int) (at % PAGE), count);
      at += count;
    }
    try {
      if (in.hasRemaining()) {
        file().write(at - inMemory, in);
      }
    } catch (IOException e) {
      throw new IOException("cannot keep symbols in a temporary file in " + folder + ": " + e, e);
    }
  }

  /** Keeps the space, for what comes next. */
  @Override
  public void truncate(long length) {}

  @Override
  public void close() throws IOException {
    pages.clear();
    if (file != null) {
      file.close();
      file = null;
    }
  }

  private byte[] page(long offset) {
    int index = (int) (offset / PAGE);
    while (pages.size() <= index) {
      pages.add(null);
    }
    byte[] page = pages.get(index);
    if (page == null) {
      page = new byte[PAGE];
      pages.set(index, page);
    }
    return page;
  }

  private Storage file() throws IOException {
    if (file == null) {
      file =
          Storage.of(
              FileChannel.open(
                  Files.createTempFile(folder, "alfec", ".symbols"),
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE,
                  StandardOpenOption.DELETE_ON_CLOSE));
    }
    return file;
  }
}
