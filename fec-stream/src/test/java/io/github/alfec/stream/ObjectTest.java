package io.github.alfec.stream;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.alfec.Codes;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions.Limit;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Forgery;
import io.github.alfec.stream.contract.Network;
import io.github.alfec.stream.object.ObjectReceiver;
import io.github.alfec.stream.object.ObjectReceiver.State;
import io.github.alfec.stream.object.ObjectSender;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectTest {
  private static final ReceiverOptions DEFAULTS = ReceiverOptions.defaults();

  @TempDir Path folder;
  private final Random random = new Random(1);

  private byte[] bytes(int length) {
    byte[] object = new byte[length];
    random.nextBytes(object);
    return object;
  }

  private List<Datagram> passes(byte[] object, String spec, int size, int passes)
      throws IOException {
    try (FileChannel in = FileChannel.open(Files.write(folder.resolve("in"), object))) {
      ObjectSender sender = new ObjectSender(in, Codes.of(spec), size);
      List<Datagram> wire = new ArrayList<>();
      while (wire.size() < passes * sender.datagramsPerPass()) {
        wire.add(new Datagram(0, Datagram.copy(sender.next())));
      }
      return wire;
    }
  }

  private static State feed(ObjectReceiver receiver, List<Datagram> wire) throws IOException {
    for (Datagram datagram : wire) {
      receiver.receive(ByteBuffer.wrap(datagram.bytes));
    }
    return receiver.flush();
  }

  private void assertCrosses(byte[] object, List<Datagram> wire, ReceiverOptions options)
      throws IOException {
    try (ObjectReceiver receiver =
        ObjectReceiver.to(folder.resolve("out"), object.length, options)) {
      assertEquals(State.COMPLETE, feed(receiver, wire));
      assertEquals(
          wire.size(), receiver.count(Counter.RECEIVED) + receiver.count(Counter.DUPLICATE));
    }
    assertArrayEquals(object, Files.readAllBytes(folder.resolve("out")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rs:k=8,n=12", "lt:k=8", "raptorq:k=8"})
  void restoresEveryAwkwardLength(String spec) throws IOException {
    for (int length :
        IntStream.concat(
                IntStream.rangeClosed(0, 24), IntStream.of(79, 80, 81, 159, 160, 161, 8001))
            .toArray()) {
      byte[] object = bytes(length);
      assertCrosses(object, Network.lose(passes(object, spec, 10, 2), i -> i % 5 == 0), DEFAULTS);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"rs:k=40,n=44|6", "lt:k=40,n=200|1", "lt:k=40|22"})
  void laterPassesFinishWhatFewDecodersCouldNot(String spec, int passes) throws IOException {
    byte[] object = bytes(40_000);
    List<Datagram> wire =
        Network.lose(passes(object, spec, 20, passes), i -> i < 10 || random.nextInt(10) < 4);
    assertCrosses(
        object, Network.reorder(wire, 5, random), DEFAULTS.withLimit(Limit.OPEN_BLOCKS, 8));
  }

  @Test
  void anIncompleteObjectLeavesItsPathAlone() throws IOException {
    Path out = Files.writeString(folder.resolve("out"), "old");
    try (ObjectReceiver receiver = ObjectReceiver.to(out, 1000, DEFAULTS)) {
      assertEquals(-1, receiver.missingBytes());
      assertEquals(
          State.RECEIVING,
          feed(receiver, Network.lose(passes(bytes(160), "rs:k=16,n=18", 10, 1), i -> i < 3)));
      assertEquals(30, receiver.missingBytes());
    }
    assertEquals("old", Files.readString(out));
    assertEquals(2, folder.toFile().list().length);
  }

  @Test
  void aForgedSymbolIsCaughtByTheDigest() throws IOException {
    List<Datagram> wire = passes(bytes(80), "rs:k=8,n=10", 10, 1);
    wire.set(0, Forgery.edit(wire.get(0), out -> out.putInt(out.limit() - 8, 0)));
    try (ObjectReceiver receiver = ObjectReceiver.to(folder.resolve("out"), 80, DEFAULTS)) {
      assertEquals(State.CORRUPT, feed(receiver, wire));
    }
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void dropsWhatIsDamagedForeignOrTooLargeAndCutsTheChannel() throws Exception {
    byte[] object = bytes(80);
    List<Datagram> wire = passes(object, "rs:k=8,n=10", 10, 1);
    Datagram first = wire.get(0);
    Datagram foreign = passes(bytes(80), "rs:k=8,n=10", 10, 1).get(0);
    Path out = Files.write(folder.resolve("out"), new byte[500]);
    try (FileChannel channel =
        FileChannel.open(out, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      ObjectReceiver receiver = ObjectReceiver.to(channel, 80, DEFAULTS);
      receiver.expect(MessageDigest.getInstance("SHA-256").digest(object));
      feed(
          receiver,
          List.of(
              foreign,
              Forgery.edit(first, bytes -> bytes.putLong(10, 81)),
              Forgery.edit(first, bytes -> bytes.putLong(10, -1)),
              Forgery.respec(first, Codes.of("rs:k=8,n=10").spec(), "lt:k=1000000")));
      assertEquals(4, receiver.count(Counter.REFUSED));
      feed(
          receiver,
          List.of(
              first.flip(9, 1),
              first.cut(20),
              new Datagram(0, new byte[70_000]),
              Forgery.edit(first, bytes -> bytes.putInt(2, 1)),
              Forgery.edit(first, bytes -> bytes.putInt(6, 10)),
              Forgery.edit(first, bytes -> bytes.putChar(50, (char) 9)),
              foreign));
      assertEquals(6, receiver.count(Counter.MALFORMED));
      assertEquals(5, receiver.count(Counter.REFUSED));
      assertEquals(State.COMPLETE, feed(receiver, wire));
    }
    assertArrayEquals(object, Files.readAllBytes(out));
  }
}
