/** Sliding-window random linear codes: RFC 8681, with the generator of RFC 8682. Internal. */
@NullMarked
package io.github.alfec.rlc;

import org.jspecify.annotations.NullMarked;
