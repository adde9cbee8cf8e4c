/** GF(256), and the plans by which a kernel multiplies symbols by a matrix. Internal. */
@NullMarked
package io.github.alfec.core.gf256;

import org.jspecify.annotations.NullMarked;
