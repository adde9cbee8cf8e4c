package io.github.alfec.webrtc.framing;

import static java.util.Objects.requireNonNull;

import io.github.alfec.Code;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.limits.Warnings;
import io.github.alfec.stream.parity.ParitySum;
import io.github.alfec.stream.send.Outlet;
import io.github.alfec.stream.send.Protection;
import io.github.alfec.stream.send.Protector;
import io.github.alfec.stream.send.RtpSequencer;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import java.util.OptionalDouble;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** What the SSRCs of one sender share. */
final class WebRtcProtection implements Protection {
  private static final int MAX_REDUNDANT_BLOCKS = 8;

  final Outlet outlet;
  final Settings settings;
  final ParitySum sum;
  private final OptionalDouble redundancy;
  private final Warnings warnings = new Warnings();

  /** An SSRC keeps its repair flow's own, even if the sender forgets it for a while. */
  private final int salt = ThreadLocalRandom.current().nextInt();

  /** What the code comes to: masks, or for RED a number of blocks. */
  private @Nullable MaskPlans plans;

  private int redundantBlocks;

  WebRtcProtection(
      Outlet outlet, Settings settings, SenderOptions options, ParitySum sum, Code code) {
    this.outlet = outlet;
    this.settings = settings;
    this.sum = sum;
    redundancy = options.redundancy();
    prepare(code).run();
  }

  @Override
  public int headroom() {
    return 0;
  }

  @Override
  public Format.Kind read(Packet packet, Header header) {
    Format.Kind kind = Rtp.require(packet, header);
    if (kind != Format.Kind.SOURCE || settings.unprotected.get(RtpLayout.type(packet))) {
      return Format.Kind.CONTROL;
    }
    int type = RtpLayout.type(packet);
    if (type == settings.type || type == settings.redType) {
      throw new IllegalArgumentException(
          "a packet has the payload type "
              + type
              + ", which is that of the framing "
              + settings.name()
              + "; choose another for it");
    }
    boolean wraps = settings.scheme == Scheme.RED || settings.redType != Settings.NONE;
    if (wraps && (RtpLayout.payload(packet) < 0 || RedFormat.payloadLength(packet) < 0)) {
      throw new IllegalArgumentException(
          "a packet of "
              + packet.length()
              + " bytes is shorter than its RTP header and padding say, so RED cannot wrap it");
    }
    if (settings.late == null && settings.scheme != Scheme.RED && RtpLayout.hasExtension(packet)) {
      WebRtcRepairer.warnOfExtensions(warnings);
    }
    return kind;
  }

  @Override
  public Protector newProtector(int ssrc) {
    if (settings.scheme == Scheme.RED) {
      return new RedProtector(outlet, settings.type, () -> redundantBlocks);
    }
    int ownSsrc = settings.repairSsrcs.getOrDefault(ssrc, ssrc * 0x9e3779b9 + salt);
    return new RtpSequencer(outlet, new MaskProtector(this, ssrc, ownSsrc));
  }

  @Override
  public Runnable prepare(Code code) {
    if (settings.scheme != Scheme.RED) {
      MaskPlans next = new MaskPlans(code, settings.scheme, redundancy);
      return () -> plans = next;
    }
    if (code.sourceCount() != 1 || code.symbolCount() > 1 + MAX_REDUNDANT_BLOCKS) {
      throw new IllegalArgumentException(
          "the red framing repeats packets, so it needs k=1 and an n of at most "
              + (1 + MAX_REDUNDANT_BLOCKS)
              + ", as in masks:k=1,n=2; not "
              + code.spec());
    }
    int blocks =
        (int) Math.min(code.symbolCount() - 1, Math.ceil(redundancy.orElse(MAX_REDUNDANT_BLOCKS)));
    return () -> redundantBlocks = blocks;
  }

  /** Returns the plans for a block that starts now. */
  MaskPlans plans() {
    return requireNonNull(plans);
  }
}
