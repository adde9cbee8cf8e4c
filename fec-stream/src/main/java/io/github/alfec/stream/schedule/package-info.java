/** When calls run: timers, and calls that a sink makes. Internal. */
@NullMarked
package io.github.alfec.stream.schedule;

import org.jspecify.annotations.NullMarked;
