/**
 * What the receivers of a group share and are bounded by: memory, work, codes and decoders.
 * Internal.
 */
@NullMarked
package io.github.alfec.stream.limits;

import org.jspecify.annotations.NullMarked;
