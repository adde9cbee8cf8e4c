package io.github.alfec.stream.mpegts;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/** Tells from a PMT's stream type and descriptors whether a stream is audio. */
final class AudioTypes {
  private static final int PRIVATE_DATA = 0x06;
  private static final int FIRST_USER_TYPE = 0x80;
  private static final int REGISTRATION = 0x05;
  private static final int DVB_EXTENSION = 0x7f;

  /** MPEG audio, AAC and MPEG-H; then the types that mean only AC-3, E-AC-3 or DTS. */
  private static final Set<Integer> EVERYWHERE =
      Set.of(0x03, 0x04, 0x0f, 0x11, 0x1c, 0x2d, 0x2e, 0x81, 0x84, 0x87, 0x8a, 0xa1, 0xa2);

  /** LPCM and DTS-HD Master Audio. Elsewhere these are video and SCTE 35's cues. */
  private static final Set<Integer> ON_BLU_RAY = Set.of(0x80, 0x86);

  /**
   * Blu-ray's DTS, TrueHD and DTS-HD, which muxers also write without its registration. ATSC and
   * SCTE use them for subtitles and data.
   */
  private static final Set<Integer> OUTSIDE_ATSC = Set.of(0x82, 0x83, 0x85);

  private static final int ATSC_DTS_HD = 0x88;

  /** AC-3, E-AC-3, DTS and AAC. */
  private static final Set<Integer> DVB_TAGS = Set.of(0x6a, 0x7a, 0x7b, 0x7c);

  /** DTS-HD, AC-4 and DTS-UHD. */
  private static final Set<Integer> DVB_EXTENSION_TAGS = Set.of(0x0e, 0x15, 0x21);

  private static final Set<String> FORMATS =
      Set.of("AC-3", "EAC3", "AC-4", "Opus", "DTS1", "DTS2", "DTS3", "DTSH", "mlpa", "BSSD");

  private AudioTypes() {}

  /** Judges a stream by its type, its program's descriptors and its own. */
  static boolean isAudio(int type, ByteBuffer ofProgram, ByteBuffer ofStream) {
    if (EVERYWHERE.contains(type)) {
      return true;
    }
    if (type != PRIVATE_DATA && type < FIRST_USER_TYPE) {
      return false;
    }
    Set<String> registered = registrations(ofStream);
    if (!Collections.disjoint(registered, FORMATS)
        || (type == PRIVATE_DATA && hasDvbAudioTag(ofStream))) {
      return true;
    }
    registered.addAll(registrations(ofProgram));
    if (registered.contains("HDMV") || registered.contains("HDPR")) {
      return ON_BLU_RAY.contains(type) || OUTSIDE_ATSC.contains(type);
    }
    return (registered.contains("GA94") || registered.contains("SCTE"))
        ? type == ATSC_DTS_HD
        : OUTSIDE_ATSC.contains(type);
  }

  private static Set<String> registrations(ByteBuffer descriptors) {
    Set<String> formats = new HashSet<>();
    for (int at = 0; at + 6 <= descriptors.limit(); at = next(descriptors, at)) {
      if (descriptors.get(at) == REGISTRATION) {
        formats.add(StandardCharsets.US_ASCII.decode(descriptors.slice(at + 2, 4)).toString());
      }
    }
    return formats;
  }

  private static boolean hasDvbAudioTag(ByteBuffer descriptors) {
    for (int at = 0; at + 2 <= descriptors.limit(); at = next(descriptors, at)) {
      int tag = descriptors.get(at) & 0xff;
      if (DVB_TAGS.contains(tag)
          || (tag == DVB_EXTENSION
              && at + 2 < descriptors.limit()
              && DVB_EXTENSION_TAGS.contains(descriptors.get(at + 2) & 0xff))) {
        return true;
      }
    }
    return false;
  }

  private static int next(ByteBuffer descriptors, int at) {
    return at + 2 + (descriptors.get(at + 1) & 0xff);
  }
}
