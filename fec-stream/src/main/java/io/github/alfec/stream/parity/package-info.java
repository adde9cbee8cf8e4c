/** Repair by the XOR of any set of RTP packets. Internal. */
@NullMarked
package io.github.alfec.stream.parity;

import org.jspecify.annotations.NullMarked;
