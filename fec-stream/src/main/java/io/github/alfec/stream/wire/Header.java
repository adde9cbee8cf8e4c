package io.github.alfec.stream.wire;

/**
 * What a {@link Format} found in a datagram: RFC 6363's payload id, and the stream that it names.
 * One instance is filled anew for each datagram, and each format fills only the fields it has.
 */
public final class Header {
  /** The port that repair for RTP came to, for parsing it again. */
  public int portOffset;

  /** The stream id, or the media's SSRC. */
  public int streamId;

  /** Whether it names no stream, like SMPTE 2022-1's parity and all of RFC 8681. */
  public boolean unnamed;

  /** Whether what was parsed as RTP is well-formed RTCP too. */
  public boolean mayBeControl;

  /** The count of the stream's earlier datagrams, or of a parity flow's, modulo 2^16. */
  public int number;

  /** The low bits of the first sequence of the block or group; of RTP media, its own. */
  public int base;

  /** A source's distance from the base. */
  public int offset;

  /** The sequences from the base to the last one that the repair protects. */
  public int span;

  /** The packets that it protects. */
  public int count;

  /** How many sequences just before the base were never sent. */
  public int skipped;

  /** Tells the repair flows of a stream apart: an SSRC, or rows from columns. */
  public int repairFlow;

  /** The density threshold of repair over a sliding window. */
  public int density;

  /** The rest of a block code's repair datagram. */
  public final Block block = new Block();

  /** The rest of a parity packet. */
  public final Parity parity = new Parity();

  private int[] members = new int[0];

  /** Returns the distance of each protected packet from the base, in ascending order. */
  public int[] members() {
    return members;
  }

  /** Returns the array for the {@link #count} members, to be filled. */
  public int[] membersToFill() {
    if (members.length < count) {
      members = new int[PacketPool.roundUp(count)];
    }
    return members;
  }

  /** The fields that only a block code needs. */
  public static final class Block {
    /** The place of the first symbol in the list of those that the block sends. */
    public int symbol;

    /** The step in that list to the datagram's next symbol. */
    public int step;

    /** The symbols in the datagram. */
    public int symbols;

    /** The length of a symbol. A datagram with only one may leave off the zeros at its end. */
    public int symbolSize;

    /** Where the bytes start that are the same in all of the block's datagrams. */
    public int descriptorFrom;

    /** Where the spec starts. It is the last of those bytes, and the symbols follow it. */
    public int specFrom;

    /** Finds the spec by its length field, and narrows a sealed datagram to what follows it. */
    public boolean readSpec(Packet datagram, int lengthAt) {
      int end = datagram.to - Wire.TRAILER;
      int specEnd = Wire.specEnd(datagram.buffer, lengthAt, end);
      specFrom = lengthAt + 2;
      datagram.from = specEnd;
      datagram.to = end;
      return specEnd >= 0;
    }
  }

  /** The fields that only parity needs: the XOR of the members' RTP headers. */
  public static final class Parity {
    /** Their first two bytes. The version bits mean nothing. */
    public int bits;

    /** Their timestamps. */
    public int timestamp;

    /** Their lengths after the fixed header. */
    public int length;

    /** The sequences from the base for which this repair flow will send nothing more. */
    public int completes;
  }
}
