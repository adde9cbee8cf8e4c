/** The one receiver, and each stream's window and deadlines. Internal. */
@NullMarked
package io.github.alfec.stream.receive;

import org.jspecify.annotations.NullMarked;
