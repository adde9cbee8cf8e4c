package io.github.alfec.webrtc;

import io.github.alfec.stream.Framing;
import io.github.alfec.webrtc.framing.WebRtcFraming;

/**
 * Takes a WebRTC framing's parameters from an SDP, as people paste it: with any line ends, a
 * byte-order mark, any letter case and several media sections.
 */
public final class WebRtc {
  private WebRtc() {}

  /**
   * Makes the framing for the first of {@code flexfec-03}, {@code flexfec}, {@code ulpfec} and
   * {@code red} that an SDP names. Its sender protects the media section that names it, and passes
   * other packets on. Its receiver uses all the FEC that the SDP names.
   *
   * @param sdp an offer or answer
   * @return the framing, which also knows the header extensions that are filled in after protection
   * @throws IllegalArgumentException if the SDP names no FEC
   */
  public static Framing fromSdp(String sdp) {
    return WebRtcFraming.fromSdp(null, sdp);
  }

  /**
   * Does the same for one framing.
   *
   * @param framing {@code flexfec-03}, {@code flexfec}, {@code ulpfec} or {@code red}, without
   *     parameters
   * @param sdp an offer or answer
   * @return the framing
   * @throws IllegalArgumentException if the SDP does not name it
   */
  public static Framing fromSdp(String framing, String sdp) {
    return WebRtcFraming.fromSdp(framing, sdp);
  }
}
