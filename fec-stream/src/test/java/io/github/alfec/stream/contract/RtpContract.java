package io.github.alfec.stream.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Codes;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.Sender;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the framings that leave RTP media untouched must do besides. */
public abstract class RtpContract extends FramingContract {
  @Override
  protected byte[] packet(int number, int length, Random random) {
    byte[] packet = new byte[12 + length];
    random.nextBytes(packet);
    Arrays.fill(packet, packet.length - random.nextInt(length + 1) / 2, packet.length, (byte) 0);
    ByteBuffer.wrap(packet)
        .put((byte) (0x80 | random.nextInt(64)))
        .put((byte) (random.nextInt(2) * 128 + random.nextInt(70)))
        .putChar((char) number)
        .putInt(8, 7);
    return packet;
  }

  /** Media has no checksum, so only a broken header shows. */
  @Override
  protected Datagram damage(Datagram datagram, Random random) {
    return random.nextBoolean()
        ? datagram.cut(random.nextInt(12))
        : datagram.port == 0 ? datagram.flip(0, 0x40) : damageRepair(datagram, random);
  }

  protected abstract Datagram damageRepair(Datagram datagram, Random random);

  @Test
  void mediaLeavesAtOnceAndUntouched() {
    List<Datagram> wire = new ArrayList<>();
    Sender sender = framing().newSender(Codes.of(specs().get(0)), Datagram.into(wire));
    for (byte[] packet : packets(0, 50)) {
      wire.clear();
      sender.send(ByteBuffer.wrap(packet), 0);
      assertEquals(0, wire.get(0).port);
      assertArrayEquals(packet, wire.get(0).bytes);
      assertTrue(
          wire.stream()
              .skip(1)
              .allMatch(
                  repair ->
                      repair.port > 0
                          && framing().portOffsets().contains(repair.port)
                          && (repair.bytes[0] & 0xc0) == 0x80));
    }
  }

  @Test
  void runsWithNoRepairPacketsAtAll() {
    List<byte[]> sent = packets(65_000, 20_000);
    Inbox.of(framing(), sent.stream().map(packet -> new Datagram(0, packet)).toList())
        .assertDelivered(sent);
  }

  @Test
  void refusesToSendWhatIsNotRtpAndGoesOn() {
    List<Datagram> wire = new ArrayList<>();
    Sender sender = framing().newSender(Codes.of(specs().get(0)), Datagram.into(wire));
    List<byte[]> sent = packets(0, 20);
    for (byte[] packet : sent) {
      sender.send(ByteBuffer.wrap(packet), 0);
      for (byte[] bad :
          List.of(
              new byte[40],
              Arrays.copyOf(packet, 11),
              Arrays.copyOf(packet, 64_001),
              new Datagram(0, packet).flip(0, 0x40).bytes)) {
        assertThrows(IllegalArgumentException.class, () -> sender.send(ByteBuffer.wrap(bad), 0));
      }
    }
    sender.flush();
    Inbox.of(framing(), Network.lose(wire, i -> i == 2)).assertDelivered(sent);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 300, 5000})
  void copesWithGapsInTheApplicationsNumbers(int gap) {
    List<byte[]> sent =
        IntStream.range(0, 30).mapToObj(i -> packet(65_000 + i + i / 5 * gap, 50, random)).toList();
    List<Datagram> wire = send(sent);
    for (int i : new int[] {2, 7, 12, 29}) {
      Inbox.of(framing(), Network.lose(wire, j -> Arrays.equals(wire.get(j).bytes, sent.get(i))))
          .assertDelivered(sent);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {21, 0, 30_000})
  void copesWithAChangeOfSsrc(int number) {
    List<byte[]> sent = new ArrayList<>(packets(0, 21));
    packets(number, 40).forEach(packet -> sent.add(ByteBuffer.wrap(packet).putInt(8, 8).array()));
    List<Datagram> wire = send(sent);
    Inbox.of(
            framing(),
            Network.lose(
                wire,
                i ->
                    Arrays.equals(wire.get(i).bytes, sent.get(20))
                        || Arrays.equals(wire.get(i).bytes, sent.get(23))))
        .assertDelivered(sent);
  }

  @Test
  void protectsAStreamThatComesToItReorderedAndRepeated() {
    List<byte[]> sent = packets(0, 40);
    List<byte[]> input = new ArrayList<>(sent);
    Collections.swap(input, 2, 3);
    input.add(12, sent.get(10));
    List<Datagram> wire = send(input);
    Inbox inbox =
        Inbox.of(
            framing(),
            Network.lose(
                wire,
                i ->
                    Arrays.equals(wire.get(i).bytes, sent.get(3))
                        || Arrays.equals(wire.get(i).bytes, sent.get(30))));
    inbox.assertDelivered(sent);
    assertEquals(1, inbox.count(Counter.DUPLICATE));
  }

  @ParameterizedTest
  @ValueSource(ints = {700, 9000, 30_000, 60_000})
  void aStrayNumberDisturbsNothing(int number) {
    List<byte[]> sent = packets(0, 60);
    List<Datagram> wire = Network.lose(send(sent), i -> i == 30);
    wire.add(20, new Datagram(0, packet(number, 20, random)));
    Inbox inbox = Inbox.of(framing(), wire);
    inbox.assertDelivered(sent);
    assertEquals(1, inbox.count(Counter.LATE));
    assertEquals(0, inbox.count(Counter.LOST));
  }

  @Test
  void anOriginalAfterItsRecoveryIsADuplicateAndOneAfterItsLossIsLate() {
    List<byte[]> sent = packets(0, 4 * k());
    List<Datagram> wire = send(sent);
    byte[] lost = sent.get(3 * k() + 1);
    Inbox inbox =
        Inbox.of(
            framing(),
            Network.lose(
                wire,
                i ->
                    i == 1
                        || Arrays.equals(wire.get(i).bytes, lost)
                        || (wire.get(i).port > 0 && i > 2 * k())));
    assertEquals(
        List.of(1L, 1L), List.of(inbox.count(Counter.RECOVERED), inbox.count(Counter.LOST)));
    inbox.receive(List.of(wire.get(1), new Datagram(0, lost)), 0);
    assertEquals(
        List.of(1L, 1L), List.of(inbox.count(Counter.DUPLICATE), inbox.count(Counter.LATE)));
  }

  @Test
  void aPacketThatComesFarTooEarlyIsKeptUntilItsTurn() {
    List<byte[]> sent = packets(0, 400);
    List<Datagram> wire =
        sent.stream().map(packet -> new Datagram(0, packet)).collect(Collectors.toList());
    wire.add(5, wire.remove(300));
    Inbox.of(framing(), wire).assertDelivered(sent);
  }

  @Test
  void aLonePacketAfterAJumpIsDeliveredWhenItsProbationEnds() {
    List<byte[]> sent = List.of(packet(0, 5, random), packet(4000, 5, random));
    Inbox inbox = new Inbox(framing(), ReceiverOptions.defaults());
    inbox.receive(List.of(new Datagram(0, sent.get(0))), 0).receiver.tick(2 * SECOND);
    inbox.receive(List.of(new Datagram(0, sent.get(1))), 3 * SECOND).receiver.tick(5 * SECOND - 1);
    assertEquals(1, inbox.packets.size());
    assertEquals(1, inbox.receiver.nanosUntilTick(5 * SECOND - 1));
    inbox.receiver.tick(5 * SECOND);
    inbox.assertDelivered(sent);
  }
}
