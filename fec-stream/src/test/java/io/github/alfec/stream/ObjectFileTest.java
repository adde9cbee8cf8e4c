package io.github.alfec.stream;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Codes;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.object.ObjectReceiver;
import io.github.alfec.stream.object.ObjectReceiver.State;
import io.github.alfec.stream.object.ObjectSender;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a receiver does to the file system. */
class ObjectFileTest {
  private static final ReceiverOptions DEFAULTS = ReceiverOptions.defaults();

  @TempDir Path folder;
  private final Random random = new Random(1);
  private final byte[] object = new byte[19_990];

  private List<byte[]> wire(String spec) throws IOException {
    random.nextBytes(object);
    ObjectSender sender = ObjectSender.of(ByteBuffer.wrap(object), Codes.of(spec), 100, 1);
    List<byte[]> wire = new ArrayList<>();
    while (wire.size() < sender.datagramsPerPass()) {
      wire.add(Datagram.copy(sender.next()));
    }
    Collections.shuffle(wire, random);
    return wire;
  }

  private static State feed(ObjectReceiver receiver, List<byte[]> wire) throws IOException {
    for (byte[] datagram : wire) {
      receiver.receive(ByteBuffer.wrap(datagram));
    }
    return receiver.flush();
  }

  private State resume(List<byte[]> wire) throws IOException {
    try (ObjectReceiver receiver = ObjectReceiver.resumable(out(), 20_000, DEFAULTS)) {
      return feed(receiver, wire);
    }
  }

  private Path out() {
    return folder.resolve("out");
  }

  private Path named(String suffix) {
    return Arrays.stream(folder.toFile().listFiles())
        .filter(file -> file.getName().endsWith(suffix))
        .map(File::toPath)
        .findFirst()
        .orElseThrow();
  }

  private void assertOnlyTheObjectIsLeft() throws IOException {
    assertArrayEquals(object, Files.readAllBytes(out()));
    assertEquals(1, folder.toFile().list().length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"raptorq:k=50", "lt:k=50", "staircase:k=50,n=100"})
  void manyShortRunsAddUpThoughAnotherObjectComesBetween(String spec) throws IOException {
    List<byte[]> other = wire(spec);
    List<byte[]> wire = wire(spec);
    State state = State.RECEIVING;
    for (int from = 0; state == State.RECEIVING && from < 300; from += 20) {
      assertEquals(State.RECEIVING, resume(other.subList(0, 3)));
      state = resume(wire.subList(Math.max(0, from - 5), from + 20));
    }
    assertOnlyTheObjectIsLeft();
  }

  @ParameterizedTest
  @CsvSource({".fec-log,true", ".fec-log,false", ".fec-part,true", ".fec-part,false"})
  void whatACrashCutOrSpoiltIsFetchedAgain(String suffix, boolean cut) throws IOException {
    List<byte[]> wire = wire("raptorq:k=50");
    resume(wire.subList(0, 150));
    byte[] kept = Files.readAllBytes(named(suffix));
    Arrays.fill(kept, kept.length / 2, kept.length / 2 + 1000, (byte) 0);
    Files.write(named(suffix), cut ? Arrays.copyOf(kept, kept.length / 2) : kept);
    assertEquals(State.COMPLETE, resume(wire.subList(150, 400)));
    assertOnlyTheObjectIsLeft();
  }

  @Test
  void twoReceiversDoNotShareTheirFiles() throws IOException {
    List<byte[]> wire = wire("raptorq:k=50");
    try (ObjectReceiver first = ObjectReceiver.resumable(out(), 20_000, DEFAULTS)) {
      feed(first, wire.subList(0, 9));
      assertTrue(
          assertThrows(IOException.class, () -> resume(wire)).getMessage().contains("in use"));
      assertEquals(State.COMPLETE, feed(first, wire));
    }
    assertOnlyTheObjectIsLeft();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFailedRenameKeepsTheObjectAndCanBeTriedAgain(boolean resumable) throws IOException {
    try (ObjectReceiver receiver =
        resumable
            ? ObjectReceiver.resumable(out(), 20_000, DEFAULTS)
            : ObjectReceiver.to(out(), 20_000, DEFAULTS)) {
      Files.createDirectory(out());
      String message =
          assertThrows(IOException.class, () -> feed(receiver, wire("raptorq:k=50"))).getMessage();
      assertTrue(message.endsWith("kept as " + named("part")), message);
      assertArrayEquals(object, Files.readAllBytes(named("part")));
      Files.delete(out());
      assertEquals(State.COMPLETE, receiver.flush());
    }
    assertOnlyTheObjectIsLeft();
  }

  @Test
  void readsAndWritesThatFailNowAndThenCostOnlyTheirDatagrams() throws IOException {
    random.nextBytes(object);
    boolean[] failing = {false};
    try (SeekableByteChannel in = Files.newByteChannel(Files.write(folder.resolve("in"), object));
        SeekableByteChannel to = Files.newByteChannel(out(), CREATE, READ, WRITE);
        ObjectSender sender =
            new ObjectSender(unreliable(in, failing), Codes.of("raptorq:k=300"), 10);
        ObjectReceiver receiver = ObjectReceiver.to(unreliable(to, failing), 20_000, DEFAULTS)) {
      failing[0] = true;
      State state = State.RECEIVING;
      for (int i = 0; state == State.RECEIVING && i < 50_000; i++) {
        try {
          ByteBuffer datagram = sender.next();
          state = i == 1000 ? receiver.flush() : i % 3 == 0 ? state : receiver.receive(datagram);
        } catch (IOException again) {
          assertEquals("now and then", again.getMessage());
        }
      }
      assertEquals(State.COMPLETE, state);
    }
    assertArrayEquals(object, Files.readAllBytes(out()));
  }

  private SeekableByteChannel unreliable(SeekableByteChannel real, boolean[] failing) {
    return (SeekableByteChannel)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {SeekableByteChannel.class},
            (proxy, method, arguments) -> {
              if (failing[0] && method.getName().equals("position") && random.nextInt(150) == 0) {
                throw new IOException("now and then");
              }
              return method.invoke(real, arguments);
            });
  }

  @Test
  void aClosedReceiverSaysSo() throws IOException {
    ObjectReceiver receiver = ObjectReceiver.toMemory(20_000, DEFAULTS);
    feed(receiver, wire("lt:k=50").subList(0, 9));
    receiver.close();
    assertThrows(IOException.class, receiver::flush);
  }

  @Test
  void aFolderIsRefusedAtOnce() {
    assertThrows(IOException.class, () -> ObjectReceiver.to(folder, 1, DEFAULTS));
    assertThrows(
        IOException.class, () -> ObjectReceiver.resumable(out().resolve("x"), 1, DEFAULTS));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aReplacedFileKeepsItsModeItsLinkAndItsLongName() throws IOException {
    Path real = Files.createFile(folder.resolve("n".repeat(250)));
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rwxr-----"));
    Files.createSymbolicLink(out(), real);
    List<byte[]> wire = wire("raptorq:k=50");
    resume(wire.subList(0, 9));
    assertEquals(
        "rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(named("part"))));
    resume(wire);
    assertArrayEquals(object, Files.readAllBytes(real));
    assertEquals("rwxr-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(real)));
  }
}
