/**
 * Sparse codes: peeling, elimination with inactivation, and their replay on payloads. All is over
 * GF(2), but for the few dense rows of a precode. Internal.
 */
@NullMarked
package io.github.alfec.core.xor;

import org.jspecify.annotations.NullMarked;
