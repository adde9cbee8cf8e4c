/** The packet FEC of WebRTC, from an SDP. */
@NullMarked
package io.github.alfec.webrtc;

import org.jspecify.annotations.NullMarked;
