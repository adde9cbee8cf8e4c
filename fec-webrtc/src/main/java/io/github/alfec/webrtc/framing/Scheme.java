package io.github.alfec.webrtc.framing;

import java.util.Arrays;
import java.util.Optional;

/** The four framings, best first. Each has the name that an SDP gives its payload type. */
enum Scheme {
  FLEXFEC_03("flexfec-03", 49, 109),
  FLEXFEC("flexfec", 110, 110),
  ULPFEC("ulpfec", 122, 48),
  RED("red", 63, 0);

  final String word;
  final int usualType;

  /** The most sequences from the first packet of a parity to its last. */
  final int maskBits;

  Scheme(String word, int usualType, int maskBits) {
    this.word = word;
    this.usualType = usualType;
    this.maskBits = maskBits;
  }

  static Optional<Scheme> named(String word) {
    return Arrays.stream(values()).filter(scheme -> scheme.word.equals(word)).findFirst();
  }
}
