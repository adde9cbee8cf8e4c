package io.github.alfec.rlc;

import io.github.alfec.Code;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.send.Outlet;
import io.github.alfec.stream.send.Protection;
import io.github.alfec.stream.send.Protector;
import java.nio.ByteBuffer;
import java.util.OptionalDouble;

/** What a sender checks, and what it takes from its code. */
final class RlcProtection implements Protection {
  private final Outlet outlet;
  private final RlcFormat format;
  private final int field;
  private final int window;
  private final OptionalDouble redundancy;
  private Cadence cadence;

  /**
   * When repair is sent, and over how much.
   *
   * @param k the packets of a group
   * @param most the repair packets after a group
   * @param share those for each packet, if a short group gets fewer
   * @param density DT
   * @param window the packets that they cover
   */
  record Cadence(int k, int most, OptionalDouble share, int density, int window) {
    int repairFor(int packets) {
      // Less a trifle, because 15 * 0.2 is above 3 in binary.
      return share.isEmpty()
          ? most
          : (int) Math.min(most, Math.ceil(packets * share.getAsDouble() * (1 - 1e-12)));
    }
  }

  RlcProtection(
      Outlet outlet, RlcFormat format, int field, int window, SenderOptions options, Code code) {
    this.outlet = outlet;
    this.format = format;
    this.field = field;
    this.window = window;
    redundancy = options.redundancy();
    cadence = cadenceOf(code);
  }

  @Override
  public int packetLength(ByteBuffer given) {
    int length = Protection.super.packetLength(given);
    if (format.symbols(length) > CodingCoefficients.MAX_WINDOW) {
      throw new IllegalArgumentException(
          "a packet of "
              + length
              + " bytes is more than "
              + CodingCoefficients.MAX_WINDOW
              + " symbols; raise the framing's symbol="
              + format.symbolSize);
    }
    return length;
  }

  @Override
  public int headroom() {
    return format.headroom();
  }

  @Override
  public Protector newProtector(int streamId) {
    return new SlidingProtector(outlet, format, new CodingCoefficients(field), () -> cadence);
  }

  @Override
  public Runnable prepare(Code code) {
    Cadence next = cadenceOf(code);
    return () -> cadence = next;
  }

  private Cadence cadenceOf(Code given) {
    if (!(given instanceof RlcCode code)) {
      throw new IllegalArgumentException(
          "the rlc framing needs an rlc code, such as rlc:k=4,n=5; not " + given.spec());
    }
    int k = code.sourceCount();
    if (code.field != field) {
      throw new IllegalArgumentException(
          "the code has field="
              + code.field
              + " and the framing field="
              + field
              + "; no datagram says which, so give both the same, and the receiver's framing too");
    }
    if (code.symbolCount() == Integer.MAX_VALUE && redundancy.isEmpty()) {
      throw new IllegalArgumentException(code.spec() + " needs an n, or the sender a redundancy");
    }
    if (window > 0 && window < k) {
      throw new IllegalArgumentException(
          "window="
              + window
              + " would leave some of each k="
              + k
              + " packets unprotected; it must be at least k");
    }
    int packets =
        window > 0 ? window : Math.min(CodingCoefficients.MAX_WINDOW, Math.max(16, 4 * k));
    return new Cadence(
        k, Math.min(1 << 16, code.symbolCount() - k), redundancy, code.density, packets);
  }
}
