package io.github.alfec.webrtc.framing;

import io.github.alfec.Spec;
import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What both ends agree on. It does not change once it is made. */
final class Settings {
  static final int NONE = -1;
  static final int TYPES = 128;

  /** What a sender sends, under which payload type; and the type of RED around ULPFEC. */
  final Scheme scheme;

  final int type;
  final int redType;

  /** What each payload type is to a receiver; null for media. */
  final @Nullable Scheme[] roles = new Scheme[TYPES];

  /** The RED types that may carry video, whose redundant blocks would lose their marker bits. */
  final BitSet mayBeVideo = new BitSet();

  /** The types that a sender hands on as they are. */
  final BitSet unprotected = new BitSet();

  /** Null if no SDP has said. */
  final @Nullable LateExtensions late;

  /** The SSRC of FlexFEC for a media SSRC, where an SDP has said. */
  final Map<Integer, Integer> repairSsrcs;

  Settings(
      Scheme scheme,
      int type,
      int redType,
      @Nullable LateExtensions late,
      Map<Integer, Integer> repairSsrcs) {
    this.scheme = scheme;
    this.type = type;
    this.redType = redType;
    this.late = late;
    this.repairSsrcs = repairSsrcs;
    roles[type] = scheme;
    if (redType != NONE) {
      roles[redType] = Scheme.RED;
      mayBeVideo.set(redType);
    }
  }

  static Settings of(Scheme scheme, Spec spec) {
    spec.allowOnly(scheme == Scheme.ULPFEC ? new String[] {"pt", "red"} : new String[] {"pt"});
    int type = type(spec, "pt", scheme.usualType);
    int red = type(spec, "red", NONE);
    if (red == type) {
      throw spec.error("pt and red are both " + type + ", and must differ");
    }
    return new Settings(scheme, type, red, null, Map.of());
  }

  /** Returns the name that gives these payload types. */
  String name() {
    return scheme.word + ":pt=" + type + (redType == NONE ? "" : ",red=" + redType);
  }

  private static int type(Spec spec, String key, int usual) {
    int type = spec.has(key) ? spec.integer(key, 0, TYPES - 1) : usual;
    if (type >= 72 && type <= 79) {
      throw spec.error(key + "=" + type + " would be taken for RTCP; use 35 to 63, or 96 to 127");
    }
    return type;
  }
}
