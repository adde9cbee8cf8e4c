/** Packets, parsed headers, and the layouts that several formats share. Internal. */
@NullMarked
package io.github.alfec.stream.wire;

import org.jspecify.annotations.NullMarked;
