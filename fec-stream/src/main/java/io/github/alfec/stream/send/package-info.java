/** The one sender, and the way out for its datagrams. Internal. */
@NullMarked
package io.github.alfec.stream.send;

import org.jspecify.annotations.NullMarked;
