package io.github.alfec.bench.stress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Codes;
import io.github.alfec.Decoding;
import io.github.alfec.Spec;
import io.github.alfec.cli.CaptureFiles;
import io.github.alfec.cli.Samples;
import io.github.alfec.cli.tunnel.TunnelFuzz;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.ReceiverOptions.Limit;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Forgery;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import io.github.alfec.stream.mpegts.TsSplitter;
import io.github.alfec.stream.object.ObjectReceiver;
import io.github.alfec.stream.object.ObjectSender;
import io.github.alfec.webrtc.WebRtc;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fuzz targets, for Jazzer and for the seeded pass of {@link FuzzTest}. */
public final class Fuzz {
  static final List<String> TARGETS =
      List.of(
          "spec",
          "datagram",
          "rtp",
          "cop3",
          "ts",
          "object",
          "capture",
          "mpegts",
          "oti",
          "message",
          "rlc",
          "flexfec-03",
          "flexfec",
          "ulpfec",
          "red",
          "sdp",
          "tunnel");

  private static final ReceiverOptions OPTIONS =
      ReceiverOptions.defaults()
          .withLimit(Limit.BYTES, 2 << 20)
          .withLimit(Limit.BUILD_STEPS, 300_000)
          .withLimit(Limit.OPEN_BLOCKS, 3)
          .withLimit(Limit.STREAMS, 3);
  private static final List<Codec> CODECS = Codes.codecs();
  private static final Map<String, Framing> FRAMINGS =
      Stream.of(
              "datagram",
              "rtp",
              "cop3",
              "ts",
              "rlc:symbol=48,window=6",
              "flexfec-03",
              "flexfec",
              "ulpfec:red=123",
              "red")
          .collect(Collectors.toMap(name -> name.split(":", 2)[0], Framings::of));
  private static final List<String> SYSTEMATIC =
      List.of(
          "rs:k=4,n=7,interleave=2",
          "prs:k=4,n=7,protect=2/1,repair=2/1",
          "staircase:k=4,n=8,n1=3",
          "sec:k=4,n=7,loss=5%",
          "ldbogm:k=4,n=8,steps=9",
          "ldgm:k=4,n=7",
          "cop3:columns=2,rows=2",
          "raptorq:k=4,n=7",
          "rlc:k=4,n=7,density=9",
          "masks:k=4,n=7",
          "nec:k=5,n=8,layout=systematic");
  private static final List<String> OTHERS =
      List.of(
          "lt:k=4,n=9,distribution=1/2/1",
          "nrlt:k=4,n=9,moves=1/3/2/1",
          "uep:classes=2/2,share=0.5/0.5,n=9",
          "nec:k=4,n=7,classes=50%/50%");

  private Fuzz() {}

  /** Jazzer's entry. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    run(System.getProperty("target"), input);
  }

  /** Writes a target's seeds into a folder. */
  public static void main(String[] args) throws IOException {
    List<byte[]> seeds = seeds(args[0]);
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(Path.of(args[1], "seed" + i), seeds.get(i));
    }
  }

  static void run(String target, byte[] input) throws IOException {
    switch (target) {
      case "spec" -> spec(new String(input, StandardCharsets.ISO_8859_1));
      case "object" -> object(input);
      case "sdp" -> sdp(new String(input, StandardCharsets.UTF_8));
      case "tunnel" -> TunnelFuzz.run(input);
      case "oti" -> MessageFuzz.oti(input);
      case "message" -> MessageFuzz.packets(input);
      case "capture" -> capture(input);
      case "mpegts" -> transportStream(input);
      default -> receiver(target, input);
    }
  }

  static List<byte[]> seeds(String target) throws IOException {
    List<String> specs = Stream.concat(SYSTEMATIC.stream(), OTHERS.stream()).toList();
    return switch (target) {
      case "spec" -> specs.stream().map(spec -> spec.getBytes(StandardCharsets.US_ASCII)).toList();
      case "sdp" ->
          List.of(
              Samples.bytes("realtime/chrome-vp8-flexfec03-ext.sdp"),
              Samples.bytes("realtime/chrome-opus-red.sdp"));
      case "tunnel" -> TunnelFuzz.seeds();
      case "oti", "message" -> MessageFuzz.seeds(target);
      case "capture" -> CaptureFiles.everyForm(new byte[20]);
      case "mpegts" ->
          Stream.of(0x02, 0x1b, 0x24, 0x06)
              .map(
                  type ->
                      ByteBuffer.wrap(Arrays.copyOf(Samples.bytes("clip.ts"), 188 * 8))
                          .put(2 * 188 + 17, type.byteValue())
                          .array())
              .toList();
      case "object" ->
          List.of(
              script(
                  Network.lose(
                      Samples.read(Samples.bytes("wire-v1/object.pcap")),
                      i -> i % 11 == 1 || i > 20)),
              objectSeed("raptorq:k=5"),
              objectSeed("lt:k=4"));
      default ->
          specsFor(target, specs).stream()
              .map(
                  spec ->
                      script(
                          Network.lose(
                              Network.send(
                                  FRAMINGS.get(target),
                                  spec,
                                  Samples.packets(
                                      target.matches("flexfec.*|ulpfec|red")
                                          ? "rtp"
                                          : target.replace("rlc", "datagram"),
                                      target.matches("cop3|rlc") ? 26 : 9)),
                              i -> i % 5 == 1)))
              .toList();
    };
  }

  private static List<String> specsFor(String framing, List<String> all) {
    return switch (framing) {
      case "cop3" -> List.of("cop3:columns=2,rows=2", "cop3:columns=4,rows=3");
      case "rtp" -> SYSTEMATIC;
      case "rlc" -> List.of("rlc:k=2,n=3", "rlc:k=3,n=5,density=6");
      case "red" -> List.of("masks:k=1,n=2", "masks:k=1,n=4");
      case "flexfec-03", "flexfec", "ulpfec" -> List.of("masks:k=4,n=7", "ldgm:k=9,n=14");
      default -> all;
    };
  }

  private static void sdp(String text) {
    try {
      Framing framing = WebRtc.fromSdp(text);
      assertTrue(framing.name().contains(":pt="));
    } catch (IllegalArgumentException refused) {
      assertTrue(refused.getMessage().startsWith("the SDP"), refused.getMessage());
    }
  }

  private static byte[] objectSeed(String spec) throws IOException {
    List<Datagram> wire = new ArrayList<>();
    try (ObjectSender sender = ObjectSender.of(ByteBuffer.allocate(100), Codes.of(spec), 8, 1)) {
      while (wire.size() < sender.datagramsPerPass()) {
        wire.add(new Datagram(0, Datagram.copy(sender.next())));
      }
    }
    return script(Network.lose(wire, i -> i % 4 == 1));
  }

  /**
   * Each datagram follows its length and a byte of flags: its port, a leap in time, a mended CRC.
   */
  private static byte[] script(List<Datagram> wire) {
    ByteBuffer out = ByteBuffer.allocate(1 << 16);
    wire.forEach(
        datagram ->
            out.put((byte) (datagram.port | 1))
                .putChar((char) datagram.bytes.length)
                .put(datagram.bytes));
    return Datagram.copy(out.flip());
  }

  private static void play(byte[] input, boolean mend, BiConsumer<Datagram, Integer> step) {
    for (ByteBuffer in = ByteBuffer.wrap(input); in.remaining() >= 3; ) {
      int flags = in.get();
      int length = in.getChar();
      byte[] bytes = new byte[Math.min(length, in.remaining())];
      in.get(bytes);
      Datagram datagram = new Datagram(flags & 6, bytes);
      step.accept(
          mend && (flags & 1) != 0 && bytes.length >= 16
              ? Forgery.edit(datagram, same -> {})
              : datagram,
          flags);
    }
  }

  private static void receiver(String framing, byte[] input) {
    long[] delivered = new long[1];
    Receiver receiver =
        FRAMINGS
            .get(framing)
            .newReceiver(
                OPTIONS.withInOrder(input.length % 2 == 0), (sequence, packet) -> delivered[0]++);
    long[] now = new long[1];
    play(
        input,
        framing.matches("datagram|rtp|ts"),
        (datagram, flags) -> {
          now[0] += (flags & 0x30) * 50_000_000L;
          receiver.receive(datagram.port, ByteBuffer.wrap(datagram.bytes), now[0]);
          assertTrue(
              receiver.count(Counter.BYTES_HELD) <= OPTIONS.limit(Limit.BYTES)
                  && receiver.nanosUntilTick(now[0]) > 0);
          if ((flags & 0xc0) == 0xc0) {
            receiver.flush();
          }
        });
    assertNotNull(receiver.report());
    receiver.close();
    long counted = receiver.count(Counter.RECEIVED) + receiver.count(Counter.RECOVERED);
    assertTrue(
        delivered[0] >= counted
            && delivered[0] <= counted + (framing.equals("ts") ? receiver.count(Counter.LOST) : 0));
  }

  private static void object(byte[] input) throws IOException {
    Path file = Files.createTempFile("alfec", null);
    try (SeekableByteChannel channel =
        Files.newByteChannel(
            file,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      ObjectReceiver receiver = ObjectReceiver.to(channel, 1 << 20, OPTIONS);
      List<Datagram> wire = new ArrayList<>();
      play(input, true, (datagram, flags) -> wire.add(datagram));
      for (Datagram datagram : wire) {
        receiver.receive(ByteBuffer.wrap(datagram.bytes));
      }
      receiver.flush();
      assertTrue(channel.size() <= 1 << 20);
    }
  }

  private static void spec(String text) {
    Code code;
    try {
      Spec spec = Spec.parse(text);
      Codec codec =
          CODECS.stream()
              .filter(known -> known.name().equals(spec.name()))
              .findFirst()
              .orElseThrow(IllegalArgumentException::new);
      if (codec.cost(spec.withDefaults(codec)).steps() > 300_000) {
        return;
      }
      code = codec.create(spec.withDefaults(codec));
    } catch (IllegalArgumentException refused) {
      assertEquals(IllegalArgumentException.class, refused.getClass());
      return;
    }
    Code again = Codes.of(code.spec());
    assertEquals(code.spec(), again.spec());
    int[] ids =
        IntStream.range(1, Math.min(code.symbolCount(), 60))
            .map(i -> i % 2 == 0 ? i : code.symbolCount() - i)
            .toArray();
    Arrays.stream(ids)
        .forEach(id -> assertArrayEquals(code.graph().neighbors(id), again.graph().neighbors(id)));
    assertTrue(code.recoverable(ids, Decoding.GAUSSIAN).cardinality() <= ids.length);
  }

  private static void capture(byte[] input) {
    try {
      assertTrue(Samples.read(input, warning -> {}).size() <= input.length || input[0] == 0x1f);
    } catch (IOException refused) {
      assertNotNull(refused.getMessage());
    }
  }

  /**
   * Whatever packets the splitter finds, with mended tables, must cross the ts framing unchanged.
   */
  private static void transportStream(byte[] input) {
    List<byte[]> packets = new ArrayList<>();
    TsSplitter splitter = new TsSplitter(packet -> packets.add(mendSection(Datagram.copy(packet))));
    splitter.add(ByteBuffer.wrap(input));
    splitter.flush();
    assertTrue(188L * packets.size() + splitter.skippedBytes() <= input.length);
    Inbox.of(FRAMINGS.get("ts"), Network.send(FRAMINGS.get("ts"), "rs:k=5,n=5", packets))
        .assertDelivered(packets);
  }

  private static byte[] mendSection(byte[] packet) {
    int end = 8 + (ByteBuffer.wrap(packet).getChar(6) & 0xfff) - 4;
    if (packet[4] == 0 && end >= 8 && end <= 184) {
      int crc = -1;
      for (int bit = 40; bit < 8 * end; bit++) {
        crc = (crc << 1) ^ (((crc >>> 31) ^ ((packet[bit / 8] >> (7 - bit % 8)) & 1)) * 0x04c11db7);
      }
      ByteBuffer.wrap(packet).putInt(end, crc);
    }
    return packet;
  }
}
