package io.github.alfec.raptorq;

import io.github.alfec.Code;
import io.github.alfec.Encoder;
import io.github.alfec.core.code.Checks;
import io.github.alfec.raptorq.codec.RaptorQCodec;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns a message into the packets of RFC 6330, each a 4-byte FEC Payload ID and one symbol. The
 * receiver needs the {@link #oti()} too, by some other way. For one thread at a time.
 */
public final class RaptorQEncoder {
  private final Oti oti;
  private final SourceSymbols symbols;

  /** By K, of which there are at most two; and by block, once it is asked for repair. */
  private final Map<Integer, Code> codes = new HashMap<>();

  private final Map<Integer, Encoder> encoders = new HashMap<>();

  private RaptorQEncoder(ByteBuffer data, Oti oti) {
    this.oti = oti;
    byte[] object = new byte[data.remaining()];
    data.get(data.position(), object);
    symbols = new SourceSymbols(oti, object);
  }

  /**
   * Cuts a message into the fewest source blocks, with no sub-blocks.
   *
   * @param data its {@code position..limit} is copied, and does not change
   * @param symbolSize from 1 to 65,535; a packet has 4 bytes more
   * @return the encoder
   * @throws IllegalArgumentException if the size is out of range, or too small for 255 blocks
   */
  public static RaptorQEncoder of(ByteBuffer data, int symbolSize) {
    return new RaptorQEncoder(data, Oti.derive(data.remaining(), symbolSize));
  }

  /**
   * Cuts a message as an OTI says.
   *
   * @param data its {@code position..limit} is copied, and does not change
   * @param oti the 12 bytes of the RFC's section 3.3
   * @return the encoder
   * @throws IllegalArgumentException if the OTI is invalid, or is for another length
   */
  public static RaptorQEncoder of(ByteBuffer data, byte[] oti) {
    Oti parsed = Oti.parse(oti);
    if (parsed.f() != data.remaining()) {
      throw new IllegalArgumentException(
          "the OTI is for " + parsed.f() + " bytes, but the data has " + data.remaining());
    }
    return new RaptorQEncoder(data, parsed);
  }

  /**
   * Returns the FEC Object Transmission Information.
   *
   * @return the 12 bytes that a decoder starts from
   */
  public byte[] oti() {
    return oti.toBytes();
  }

  /**
   * Returns Z.
   *
   * @return the number of source blocks
   */
  public int blockCount() {
    return oti.z();
  }

  /**
   * Returns the K of a source block.
   *
   * @param block from 0 to Z - 1
   * @return its source symbols; the ids from there on are repair
   */
  public int sourceCount(int block) {
    Checks.index("block", block, oti.z());
    return oti.sources(block);
  }

  /**
   * Makes the source packets, and then repair packets. The blocks take turns, so that a burst of
   * losses is shared among them. An empty message has no packets.
   *
   * @param redundancy 0.2 gives a block of K sources ⌈0.2 K⌉ repair packets; from 0 to 100
   * @return a new list of new packets
   * @throws IllegalArgumentException if the redundancy is out of range
   */
  public List<byte[]> packets(double redundancy) {
    if (!(redundancy >= 0 && redundancy <= 100)) {
      throw new IllegalArgumentException("redundancy " + redundancy + " is outside 0 to 100");
    }
    List<byte[]> packets = new ArrayList<>();
    for (int esi = 0; esi < oti.sources(0); esi++) {
      for (int block = 0; block < oti.z() && esi < oti.sources(block); block++) {
        packets.add(packet(block, esi));
      }
    }
    for (int i = 0; i < repairCount(0, redundancy); i++) {
      for (int block = 0; block < oti.z() && i < repairCount(block, redundancy); block++) {
        packets.add(packet(block, oti.sources(block) + i));
      }
    }
    return packets;
  }

  /**
   * Makes one packet.
   *
   * @param block its source block number, from 0 to Z - 1
   * @param id its encoding symbol id, from 0 to 2^24 - 1
   * @return the packet
   * @throws IllegalArgumentException if either is out of range, or the block is empty
   */
  public byte[] packet(int block, int id) {
    int k = sourceCount(block);
    Checks.index("id", id, RaptorQCodec.ESI_COUNT);
    if (k == 0) {
      throw new IllegalArgumentException("block " + block + " is empty, and has no packets");
    }
    ByteBuffer packet = ByteBuffer.allocate(Oti.PAYLOAD_ID + oti.t()).putInt(block << 24 | id);
    if (id < k) {
      packet.put(symbols.get(block, id));
    } else {
      encoders.computeIfAbsent(block, this::load).encode(id, packet);
    }
    return packet.array();
  }

  private int repairCount(int block, double redundancy) {
    // Less a trifle, because 15 * 0.2 is above 3 in binary.
    return (int) Math.ceil(oti.sources(block) * redundancy * (1 - 1e-12));
  }

  /** The code works byte by byte, so whole symbols give what each sub-block would by itself. */
  private Encoder load(int block) {
    int k = oti.sources(block);
    Encoder encoder = codes.computeIfAbsent(k, RaptorQCodec::rateless).newEncoder(oti.t());
    encoder.load(
        IntStream.range(0, k).mapToObj(esi -> symbols.get(block, esi)).toArray(ByteBuffer[]::new));
    return encoder;
  }
}
