/** FlexFEC, ULPFEC and RED, on the stream layer. Internal. */
@NullMarked
package io.github.alfec.webrtc.framing;

import org.jspecify.annotations.NullMarked;
