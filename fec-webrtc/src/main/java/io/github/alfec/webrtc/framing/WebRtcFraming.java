package io.github.alfec.webrtc.framing;

import io.github.alfec.Code;
import io.github.alfec.Spec;
import io.github.alfec.core.kernel.Kernel;
import io.github.alfec.stream.DatagramSink;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.demux.SsrcDemultiplexer;
import io.github.alfec.stream.limits.Warnings;
import io.github.alfec.stream.parity.ParitySum;
import io.github.alfec.stream.parity.Unprotected;
import io.github.alfec.stream.parity.Xor;
import io.github.alfec.stream.receive.ReceiverGroup;
import io.github.alfec.stream.receive.ReceiverParts;
import io.github.alfec.stream.send.StreamSender;
import io.github.alfec.stream.wire.Configurable;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** FlexFEC, ULPFEC or RED, all on the media's port. The nested classes are the services. */
public class WebRtcFraming implements Framing, Configurable {
  private final String name;
  private final Settings settings;

  /** The draft that Chrome speaks. */
  public static final class FlexFec03 extends WebRtcFraming {
    /** Takes the usual payload type. */
    public FlexFec03() {
      super(Scheme.FLEXFEC_03);
    }
  }

  /** RFC 8627. */
  public static final class FlexFec extends WebRtcFraming {
    /** Takes the usual payload type. */
    public FlexFec() {
      super(Scheme.FLEXFEC);
    }
  }

  /** RFC 5109, in the media's own sequence. */
  public static final class UlpFec extends WebRtcFraming {
    /** Takes the usual payload type, and no RED. */
    public UlpFec() {
      super(Scheme.ULPFEC);
    }
  }

  /** RFC 2198's redundant blocks. */
  public static final class Red extends WebRtcFraming {
    /** Takes the usual payload type. */
    public Red() {
      super(Scheme.RED);
    }
  }

  private WebRtcFraming(Scheme scheme) {
    this(scheme.word, Settings.of(scheme, Spec.parse(scheme.word)));
  }

  private WebRtcFraming(String name, Settings settings) {
    this.name = name;
    this.settings = settings;
  }

  /** Reads an SDP, for a framing or else for the best that it names. */
  public static Framing fromSdp(@Nullable String framing, String sdp) {
    Scheme wanted =
        framing == null
            ? null
            : Scheme.named(framing.strip().toLowerCase(Locale.ROOT)).orElse(null);
    if (framing != null && wanted == null) {
      throw new IllegalArgumentException(
          "an SDP gives the parameters of flexfec-03, flexfec, ulpfec or red; not '"
              + framing
              + "'");
    }
    Settings settings = new Sdp(sdp).settings(wanted);
    return new WebRtcFraming(settings.name(), settings);
  }

  @Override
  public final Framing with(Spec parameters) {
    Settings changed = Settings.of(settings.scheme, parameters);
    return new WebRtcFraming(changed.name(), changed);
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final List<Integer> portOffsets() {
    return List.of(0);
  }

  @Override
  public final Sender newSender(Code code, SenderOptions options, DatagramSink sink) {
    return new StreamSender(
        options,
        sink,
        outlet -> new WebRtcProtection(outlet, settings, options, newSum(kernel()), code));
  }

  @Override
  public final Function<PacketSink, Receiver> newReceivers(ReceiverOptions options) {
    Xor xor = kernel();
    RedUnwrapper.Wrapping wrapping = new RedUnwrapper.Wrapping();
    Warnings warnings = new Warnings();
    return new ReceiverGroup(
        new ReceiverParts(
            new WebRtcFormat(settings),
            flows -> new RedUnwrapper(flows, new SsrcDemultiplexer(flows), settings, wrapping),
            flow -> new WebRtcRepairer(flow, settings, newSum(xor), wrapping, warnings),
            /* separateRepair= */ true,
            UnaryOperator.identity()),
        options);
  }

  private ParitySum newSum(Xor xor) {
    return new ParitySum(xor, settings.late == null ? Unprotected.NOTHING : settings.late);
  }

  private static Xor kernel() {
    return Kernel.chosen().newStore(1, 0)::sumArrays;
  }
}
