package io.github.alfec.stream.object;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** A destination that leaves nothing behind of an object that is not finished. */
final class TemporaryFile implements Destination {
  private final TargetFile target;
  private final Path partial;
  private final FileChannel channel;
  private Storage log = Scratch.inMemory();
  private boolean verified;

  TemporaryFile(Path path) throws IOException {
    target = new TargetFile(path);
    partial =
        target.folder.resolve(
            target.stem + "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
    channel = target.open(partial, StandardOpenOption.CREATE_NEW);
  }

  @Override
  public Storage begin(byte[] descriptor) {
    return new GatheredWrites(Storage.of(channel));
  }

  @Override
  public Storage log(long memory) {
    log = new Scratch(memory, target.folder);
    return log;
  }

  @Override
  public void commit() throws IOException {
    verified = true;
    log.close();
    target.replaceWith(partial, channel);
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      log.close();
    }
    if (!verified) {
      Files.deleteIfExists(partial);
    }
  }
}
