/** The inputs and outputs of {@code protect} and {@code repair}. */
@NullMarked
package io.github.alfec.cli.relay;

import org.jspecify.annotations.NullMarked;
