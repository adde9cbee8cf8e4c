/** Sending a file, or any other object, as a fountain or a carousel. */
@NullMarked
package io.github.alfec.stream.object;

import org.jspecify.annotations.NullMarked;
