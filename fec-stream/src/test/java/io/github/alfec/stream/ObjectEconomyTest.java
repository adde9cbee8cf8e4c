package io.github.alfec.stream;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Codes;
import io.github.alfec.stream.ReceiverOptions.Limit;
import io.github.alfec.stream.object.ObjectReceiver;
import io.github.alfec.stream.object.ObjectReceiver.State;
import io.github.alfec.stream.object.ObjectSender;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How many datagrams an object takes. */
class ObjectEconomyTest {
  private static final ReceiverOptions ONE_DECODER =
      ReceiverOptions.defaults().withLimit(Limit.OPEN_BLOCKS, 1);

  @TempDir Path folder;
  private final Random random = new Random(1);
  private byte[] object;

  private FileChannel file(int length) throws IOException {
    object = new byte[length];
    random.nextBytes(object);
    return FileChannel.open(Files.write(folder.resolve("in"), object));
  }

  /** Returns the datagrams that were sent until the object was complete. */
  private long send(ObjectSender sender, ReceiverOptions options, LongPredicate lost)
      throws IOException {
    long sent = 0;
    try (sender;
        ObjectReceiver receiver =
            ObjectReceiver.to(folder.resolve("out"), object.length, options)) {
      for (State state = State.RECEIVING; state == State.RECEIVING; sent++) {
        assertTrue(sent < 20 * sender.datagramsPerPass());
        ByteBuffer datagram = sender.next();
        state = lost.test(sent) ? state : receiver.receive(datagram);
      }
    }
    assertArrayEquals(object, Files.readAllBytes(folder.resolve("out")));
    assertEquals(2, folder.toFile().list().length);
    return sent;
  }

  @ParameterizedTest
  @CsvSource({"raptorq:k=1000,1.8", "lt:k=1000,1.9"})
  void everySymbolCountsThoughThereIsOneDecoder(String spec, double most) throws IOException {
    try (FileChannel in = file(40 * 1000 * 8)) {
      long sent =
          send(new ObjectSender(in, Codes.of(spec), 8), ONE_DECODER, i -> random.nextInt(10) < 4);
      assertTrue(sent < most * 40_000, "sent " + sent);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"raptorq:k=400", "staircase:k=400,n=500", "rs:k=200,n=250", "lt:k=400"})
  void anOutageCostsAboutWhatItLost(String spec) throws IOException {
    try (FileChannel in = file(100 * 400 * 4)) {
      ObjectSender all = ObjectSender.of(in, Codes.of(spec), 4, 0.4, folder);
      assertTrue(send(all, ONE_DECODER, i -> i > 9000 && i < 12_000) <= all.datagramsPerPass());
      ObjectSender some = new ObjectSender(in, Codes.of(spec), 4);
      assertTrue(send(some, ONE_DECODER, i -> i > 9000 && i < 9400) <= some.datagramsPerPass());
    }
  }

  @Test
  void aLossWithThePeriodOfTheBlocksIsShared() throws IOException {
    try (FileChannel in = file(10 * 100 * 4)) {
      ObjectSender sender = ObjectSender.of(in, Codes.of("raptorq:k=100"), 4, 0.3, folder);
      assertTrue(send(sender, ONE_DECODER, i -> i % 10 == 0) <= sender.datagramsPerPass());
    }
  }

  @Test
  void symbolsThatDoNotFitInMemoryWaitOnDisk() throws IOException {
    try (FileChannel in = file(12 << 20)) {
      ObjectSender sender = ObjectSender.of(in, Codes.of("raptorq:k=200"), 4000, 1.6, folder);
      assertTrue(
          send(
                  sender,
                  ReceiverOptions.defaults().withLimit(Limit.BYTES, 3 << 20),
                  i -> random.nextBoolean())
              <= sender.datagramsPerPass());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "raptorq:k=1000",
        "staircase:k=1000,n=1250",
        "rs:k=200,n=250",
        "lt:k=1000",
        "ldgm:k=200,n=250",
        "nrlt:k=500",
        "sec:k=200,n=250,loss=5%"
      })
  void aSmallObjectTakesAFewDatagrams(String spec) throws IOException {
    try (FileChannel in = file(400)) {
      assertTrue(send(new ObjectSender(in, Codes.of(spec), 1280), ONE_DECODER, i -> i == 0) <= 8);
    }
  }

  /** Receivers that keep a decoder for each open block have 32, or fewer in a small heap. */
  @Test
  void withNoNewOptionFewBlocksAreOpenAtOnceInTheFirstPass() throws IOException {
    try (FileChannel in = file(100 * 20 * 4);
        ObjectSender sender = new ObjectSender(in, Codes.of("rs:k=20,n=24"), 4)) {
      Map<Integer, Integer> open = new HashMap<>();
      for (int i = 0; i < sender.datagramsPerPass(); i++) {
        open.merge(sender.next().getInt(2), 1, (had, one) -> had == 23 ? null : had + one);
        assertTrue(open.size() <= 16);
      }
      assertEquals(Map.of(), open);
    }
  }

  @Test
  void anObjectGoesFromMemoryToMemory() throws IOException {
    file(100_001).close();
    ByteBuffer data = ByteBuffer.allocateDirect(100_005).position(4).put(object).position(4);
    ObjectSender sender = ObjectSender.of(data, Codes.of("raptorq:k=30"), 1000, 0.5);
    assertEquals(4, data.position());
    ObjectReceiver receiver = ObjectReceiver.toMemory(1 << 20, ONE_DECODER);
    assertThrows(IllegalStateException.class, receiver::data);
    for (int i = 0; i < sender.datagramsPerPass(); i++) {
      ByteBuffer datagram = sender.next();
      if (i % 7 > 0) {
        receiver.receive(datagram);
      }
    }
    receiver.close();
    assertArrayEquals(object, receiver.data());
  }
}
