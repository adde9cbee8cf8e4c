package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.limits.Warnings;
import io.github.alfec.stream.parity.ParityRepairer;
import io.github.alfec.stream.parity.ParitySum;
import io.github.alfec.stream.receive.Repairer;
import io.github.alfec.stream.receive.SourceFlow;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;

/** Adds to parity what WebRTC has beside it: ULPFEC's place in the media's numbers, and RED. */
final class WebRtcRepairer implements Repairer {
  /** How far ULPFEC's own number may be from the packets that it protects. */
  private static final int NEAR = 512;

  /** So many in a row that are not near show that ULPFEC has a count of its own. */
  private static final int OWN_COUNT = 3;

  private final SourceFlow flow;
  private final Settings settings;
  private final RedUnwrapper.Wrapping wrapping;
  private final Warnings warnings;
  private final ParityRepairer parity;
  private final RedundantBlocks redundant;
  private int strayNumbers;
  private boolean hasRed;
  private boolean hasFlexFec;
  private boolean hasParity;
  private boolean hasExtensions;

  WebRtcRepairer(
      SourceFlow flow,
      Settings settings,
      ParitySum sum,
      RedUnwrapper.Wrapping wrapping,
      Warnings warnings) {
    this.flow = flow;
    this.settings = settings;
    this.wrapping = wrapping;
    this.warnings = warnings;
    parity = new ParityRepairer(flow, sum, new MaskProgress());
    redundant = new RedundantBlocks(flow, settings);
  }

  /** Says once that parity may not match the packets as they are. */
  static void warnOfExtensions(Warnings warnings) {
    if (warnings.isFirst(LateExtensions.class)) {
      warnings.log(
          "packets have RTP header extensions, and no SDP was given. Chrome fills some in after it"
              + " protects a packet, so those would be rebuilt wrongly; give the SDP to"
              + " WebRtc.fromSdp");
    }
  }

  @Override
  public void repair(Header header, long base, Packet datagram) {
    boolean isUlpFec = settings.roles[RtpLayout.type(datagram)] == Scheme.ULPFEC;
    hasFlexFec |= !isUlpFec;
    if (!isUlpFec && hasRed) {
      refuseFlexFec(datagram);
      return;
    }
    if (!hasParity) {
      hasParity = true;
      redundant.hideFromParity();
    }
    if (hasExtensions && settings.late == null) {
      warnOfExtensions(warnings);
    }
    if (isUlpFec) {
      noteOwnNumber(header, base);
    }
    parity.repair(header, base, datagram);
  }

  /** FlexFEC covers packets as they were sent, and the window has them without their RED. */
  private void refuseFlexFec(Packet datagram) {
    if (warnings.isFirst(RedUnwrapper.class)) {
      warnings.log(
          "a stream has FlexFEC over RED packets, which is not used; name the FlexFEC framing in"
              + " place of the SDP, to get the RED packets repaired as they are");
    }
    flow.drop(datagram, Receiver.Counter.REFUSED);
  }

  /** WebRTC numbers ULPFEC among the media, where RFC 5109 also allows it a count of its own. */
  private void noteOwnNumber(Header header, long base) {
    if (strayNumbers == OWN_COUNT) {
      return;
    }
    long own = base + (short) (header.number - base);
    boolean among = own >= base + header.span && own < base + NEAR;
    strayNumbers = among ? 0 : strayNumbers + 1;
    if (among) {
      flow.expect(base, own);
      flow.occupy(own);
      flow.observe(header.number);
    }
  }

  @Override
  public void arrived(long sequence, Packet packet) {
    hasExtensions |= RtpLayout.hasExtension(packet);
    useRedundantBlocks(sequence, packet);
    parity.arrived(sequence, packet);
  }

  @Override
  public void arrivedLate(long sequence, Packet packet) {
    strayNumbers = flow.window.isOccupied(sequence) ? OWN_COUNT : strayNumbers;
    useRedundantBlocks(sequence, packet);
  }

  @SuppressWarnings("ReferenceEquality")
  private void useRedundantBlocks(long sequence, Packet packet) {
    Packet red = wrapping.red;
    if (red == null || wrapping.primary != packet) {
      return;
    }
    if (!hasRed && hasFlexFec) {
      parity.clear();
    }
    hasRed = true;
    // What RED rebuilds lacks parts of the header, so it must never enter a sum.
    if (!hasParity) {
      redundant.take(
          sequence, red, wrapping.redundantCount, settings.mayBeVideo.get(RtpLayout.type(red)));
    }
  }

  @Override
  public long sentThrough() {
    return hasParity ? parity.sentThrough() : redundant.sentThrough();
  }

  @Override
  public long dependsOn(long sequence) {
    return parity.dependsOn(sequence);
  }

  @Override
  public void solve(long sequence) {
    parity.solve(sequence);
  }

  @Override
  public void retire() {
    parity.retire();
  }

  @Override
  public boolean dropSpares() {
    return parity.dropSpares();
  }

  @Override
  public void clear() {
    parity.clear();
  }
}
