package io.github.alfec.stream.object;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file that is replaced whole or not at all, by one that is made beside it. */
final class TargetFile {
  private static final int LONGEST_STEM = 48;

  final Path folder;

  /** What the names beside it start with. It leaves them room within any file system's limit. */
  final String stem;

  private final Path path;

  /** Follows a link, and refuses now what could not be replaced in the end. */
  TargetFile(Path given) throws IOException {
    path = Files.exists(given) ? given.toRealPath() : given.toAbsolutePath();
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new FileSystemException(
          given.toString(),
          null,
          Files.isDirectory(path) ? "it is a folder" : "it is not a regular file");
    }
    folder = requireNonNull(path.getParent());
    if (!Files.isDirectory(folder)) {
      throw new NoSuchFileException(folder.toString());
    }
    if (!Files.isWritable(folder)) {
      throw new AccessDeniedException(folder.toString());
    }
    String name = path.getFileName().toString();
    stem =
        name.codePointCount(0, name.length()) <= LONGEST_STEM
            ? name
            : name.substring(0, name.offsetByCodePoints(0, LONGEST_STEM))
                + Integer.toHexString(name.hashCode());
  }

  /** Opens a file beside it. A new one is no more open to others than the target is. */
  FileChannel open(Path sibling, StandardOpenOption creation) throws IOException {
    Set<OpenOption> options =
        Set.of(
            creation, StandardOpenOption.READ, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
    return attributes() == null
        ? FileChannel.open(sibling, options)
        : FileChannel.open(
            sibling,
            options,
            PosixFilePermissions.asFileAttribute(
                EnumSet.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE)));
  }

  /** Puts a finished file in its place, with its mode, and only once it is on the disk. */
  void replaceWith(Path finished, FileChannel channel) throws IOException {
    try {
      try (FileChannel open = channel.isOpen() ? channel : FileChannel.open(finished)) {
        open.force(true);
      }
      copyAttributes(finished);
      Files.move(finished, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new IOException(
          "cannot replace " + path + " (" + e + "); the verified object is kept as " + finished, e);
    }
    try (FileChannel names = FileChannel.open(folder)) {
      names.force(true);
    } catch (IOException unsupported) {
      // Not every system can force a folder, and the bytes are safe under one name or the other.
    }
  }

  private void copyAttributes(Path to) throws IOException {
    PosixFileAttributes old = attributes();
    if (old == null) {
      return;
    }
    PosixFileAttributeView view =
        Files.getFileAttributeView(to, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    try {
      view.setPermissions(old.permissions());
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException notAllowed) {
      // Only root may give a file away, and some file systems have no modes.
    }
  }

  private @Nullable PosixFileAttributes attributes() throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    return view != null && Files.isRegularFile(path) ? view.readAttributes() : null;
  }
}
