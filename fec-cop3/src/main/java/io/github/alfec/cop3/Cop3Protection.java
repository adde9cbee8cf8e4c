package io.github.alfec.cop3;

import io.github.alfec.Code;
import io.github.alfec.Spec;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.parity.ParitySum;
import io.github.alfec.stream.parity.Xor;
import io.github.alfec.stream.send.Outlet;
import io.github.alfec.stream.send.Protection;
import io.github.alfec.stream.send.Protector;
import io.github.alfec.stream.send.RtpSequencer;
import io.github.alfec.stream.send.Sealer;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import java.nio.ByteBuffer;
import java.util.OptionalDouble;

/** What the SSRCs of one sender share: the matrix to come, and the two flows of parity. */
final class Cop3Protection implements Protection {
  /** Two matrices must fit in the receiver's window. */
  private static final int MAX_MATRIX = 8000;

  final Outlet outlet;
  final boolean staggered;
  final OptionalDouble redundancy;
  final Xor xor;

  private final Header header = new Header();
  private final Sealer columns = this::sealColumn;
  private final Sealer rows = this::sealRow;
  private Grid grid;
  private char columnNumber;
  private char rowNumber;

  Cop3Protection(Code code, boolean staggered, SenderOptions options, Outlet outlet, Xor xor) {
    this.outlet = outlet;
    this.staggered = staggered;
    this.xor = xor;
    redundancy = options.redundancy();
    grid = gridOf(code);
  }

  @Override
  public int headroom() {
    return 0;
  }

  @Override
  public Format.Kind read(Packet packet, Header parsed) {
    return Rtp.require(packet, parsed);
  }

  @Override
  public Protector newProtector(int ssrc) {
    return new RtpSequencer(outlet, new MatrixProtector(this));
  }

  @Override
  public Runnable prepare(Code code) {
    Grid next = gridOf(code);
    return () -> grid = next;
  }

  /** Returns the shape of a matrix that starts now. */
  Grid grid() {
    return grid;
  }

  /** Returns the parity packet of a sum of {@code count} packets, {@code offset} apart. */
  Packet compose(ParitySum sum, int flow, long base, int offset, int count, int timestamp) {
    ByteBuffer payload = sum.describe(header.parity);
    header.repairFlow = flow;
    header.base = (char) base;
    header.count = count;
    Packet out = outlet.packets.take(Cop3Format.HEADER + payload.remaining());
    Cop3Format.compose(out, header, offset, timestamp, payload);
    return out;
  }

  /** Sends a parity packet at the time that the standard gives it. */
  void sendNow(int flow, Packet parity) {
    outlet.sendNow(port(flow), parity, flow == Cop3Format.ROWS ? rows : columns);
  }

  /** Sends one of the parity packets that a flush has brought forward. */
  void sendSpread(int flow, Packet parity, int index, int total) {
    outlet.sendSpread(
        port(flow), parity, flow == Cop3Format.ROWS ? rows : columns, index, total, false);
  }

  private ByteBuffer sealColumn(Packet parity) {
    return Cop3Format.seal(parity, columnNumber++);
  }

  private ByteBuffer sealRow(Packet parity) {
    return Cop3Format.seal(parity, rowNumber++);
  }

  private static int port(int flow) {
    return flow == Cop3Format.ROWS ? Cop3Framing.ROW_PORT : Cop3Framing.COLUMN_PORT;
  }

  private static Grid gridOf(Code code) {
    Spec spec = Spec.parse(code.spec());
    if (!spec.name().equals("cop3") || code.sourceCount() > MAX_MATRIX) {
      throw new IllegalArgumentException(
          "the cop3 framing needs a cop3 code of at most "
              + MAX_MATRIX
              + " packets, such as cop3:columns=10,rows=10; not "
              + code.spec());
    }
    return Grid.of(spec);
  }
}
