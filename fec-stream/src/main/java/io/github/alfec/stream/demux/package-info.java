/** Which stream, and which peer, a datagram belongs to. Internal. */
@NullMarked
package io.github.alfec.stream.demux;

import org.jspecify.annotations.NullMarked;
