/** The code of RFC 6330's section 5. */
@NullMarked
package io.github.alfec.raptorq.codec;

import org.jspecify.annotations.NullMarked;
