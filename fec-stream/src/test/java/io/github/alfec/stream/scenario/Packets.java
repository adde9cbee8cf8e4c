package io.github.alfec.stream.scenario;

import io.github.alfec.stream.Framing;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Makes packets that each carry their own index, and notes what becomes of them. */
public final class Packets {
  private static final int INDEX = 12;

  public final List<Sent> sent = new ArrayList<>();
  public final List<ByteBuffer> controlDelivered = new ArrayList<>();
  public int wrong;
  public int twice;
  public int outOfOrder;

  private final boolean transportStream;
  private final boolean renumbered;
  private final SplittableRandom random;
  private final Map<List<Integer>, Integer> latest = new HashMap<>();

  /** A packet, and when it was delivered, or -1. */
  public static final class Sent {
    public final int sender;
    public final int ssrc;
    public final int number;
    public final long sentAt;
    public long deliveredAt = -1;
    final byte[] bytes;

    Sent(int sender, int ssrc, int number, long sentAt, byte[] bytes) {
      this.sender = sender;
      this.ssrc = ssrc;
      this.number = number;
      this.sentAt = sentAt;
      this.bytes = bytes;
    }

    public boolean delivered() {
      return deliveredAt >= 0;
    }
  }

  Packets(Framing framing, long seed) {
    transportStream = framing.name().equals("ts");
    renumbered = framing.name().startsWith("ulpfec");
    random = new SplittableRandom(seed + 1);
  }

  /** Returns the index of the packet that starts at an offset. */
  static int indexAt(ByteBuffer bytes, int offset) {
    return bytes.getInt(offset + INDEX);
  }

  byte[] make(int sender, int ssrc, int number, int length, long now) {
    byte[] bytes = new byte[transportStream ? 188 : length];
    random.nextBytes(bytes);
    ByteBuffer.wrap(bytes)
        .putInt(transportStream ? 0x47010010 : 0x80600000 | (char) number)
        .putInt((int) (now / 11_111))
        .putInt(ssrc)
        .putInt(sent.size());
    sent.add(new Sent(sender, ssrc, number, now, bytes));
    return bytes;
  }

  void delivered(byte[] bytes, long now) {
    ByteBuffer packet = ByteBuffer.wrap(bytes);
    if (transportStream && packet.getChar(1) == 0x1fff) {
      return;
    }
    if (packet.getChar(0) == 0x80c8) {
      controlDelivered.add(packet);
      return;
    }
    int index = indexAt(packet, 0);
    if (renumbered && index >= 0 && index < sent.size()) {
      packet.putChar(2, (char) sent.get(index).number);
    }
    if (index < 0 || index >= sent.size() || !Arrays.equals(bytes, sent.get(index).bytes)) {
      wrong++;
    } else if (sent.get(index).delivered()) {
      twice++;
    } else {
      Sent original = sent.get(index);
      original.deliveredAt = now;
      Integer before = latest.put(List.of(original.sender, original.ssrc), index);
      outOfOrder += before != null && before > index ? 1 : 0;
    }
  }

  public long missing() {
    return sent.stream().filter(packet -> !packet.delivered()).count();
  }

  /** Returns a quantile of the time from sending to delivery. */
  public long delay(double quantile) {
    long[] delays =
        sent.stream()
            .filter(Sent::delivered)
            .mapToLong(packet -> packet.deliveredAt - packet.sentAt)
            .sorted()
            .toArray();
    return delays[(int) (quantile * (delays.length - 1))];
  }
}
