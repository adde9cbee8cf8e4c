/** A message into the packets of RFC 6330, and back. */
@NullMarked
package io.github.alfec.raptorq;

import org.jspecify.annotations.NullMarked;
