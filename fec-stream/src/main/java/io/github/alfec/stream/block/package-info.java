/** Protection and repair by any block code. Internal. */
@NullMarked
package io.github.alfec.stream.block;

import org.jspecify.annotations.NullMarked;
