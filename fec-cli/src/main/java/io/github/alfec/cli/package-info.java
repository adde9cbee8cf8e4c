/** The {@code fec} command. */
@NullMarked
package io.github.alfec.cli;

import org.jspecify.annotations.NullMarked;
