package io.github.alfec.stream.object;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A destination that keeps an unfinished object and its log beside the target. Their names have a
 * hash of the object's descriptor, so that a stray datagram of another object destroys nothing.
 */
final class ResumableFile implements Destination {
  private static final String PART = ".fec-part";
  private static final String LOG = ".fec-log";

  private final TargetFile target;
  private String name = "";
  private @Nullable FileChannel partFile;
  private Storage part = Scratch.inMemory();
  private Storage log = Scratch.inMemory();

  ResumableFile(Path path) throws IOException {
    target = new TargetFile(path);
  }

  @Override
  public Storage begin(byte[] descriptor) throws IOException {
    close();
    name =
        target.stem
            + "."
            + HexFormat.of().formatHex(ObjectLayout.newSha256().digest(descriptor), 0, 8);
    FileChannel logFile = target.open(file(name, LOG), StandardOpenOption.CREATE);
    log = new GatheredWrites(Storage.of(logFile));
    if (!lock(logFile)) {
      throw new IOException(file(name, PART) + " is in use by another receiver");
    }
    partFile = target.open(file(name, PART), StandardOpenOption.CREATE);
    part = new GatheredWrites(Storage.of(partFile));
    return part;
  }

  @Override
  public Storage log(long memory) {
    return log;
  }

  @Override
  public boolean keepsLog() {
    return true;
  }

  @Override
  public void commit() throws IOException {
    target.replaceWith(file(name, PART), requireNonNull(partFile));
    Pattern logs =
        Pattern.compile(Pattern.quote(target.stem) + "\\.[0-9a-f]{16}" + Pattern.quote(LOG));
    try (DirectoryStream<Path> others =
        Files.newDirectoryStream(
            target.folder, file -> logs.matcher(file.getFileName().toString()).matches())) {
      close();
      for (Path other : others) {
        deleteIfIdle(other.getFileName().toString().replaceFirst(Pattern.quote(LOG) + "$", ""));
      }
    } catch (IOException notOurs) {
      // The object is in its place, and what it or earlier ones left does it no harm.
    }
  }

  @Override
  public void discard() throws IOException {
    close();
    delete(name);
  }

  @Override
  public void close() throws IOException {
    try {
      part.close();
    } finally {
      log.close();
    }
  }

  private void deleteIfIdle(String other) throws IOException {
    boolean idle;
    try (FileChannel channel = target.open(file(other, LOG), StandardOpenOption.CREATE)) {
      idle = lock(channel);
    }
    if (idle) {
      delete(other);
    }
  }

  private void delete(String which) throws IOException {
    Files.deleteIfExists(file(which, PART));
    Files.deleteIfExists(file(which, LOG));
  }

  private Path file(String which, String suffix) {
    return target.folder.resolve(which + suffix);
  }

  private static boolean lock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException inThisJvm) {
      return false;
    } catch (IOException noLocksHere) {
      return true;
    }
  }
}
