/** Any UDP, both ways, between two ends that protect what they send each other. */
@NullMarked
package io.github.alfec.cli.tunnel;

import org.jspecify.annotations.NullMarked;
