/** Reading and writing packet captures. */
@NullMarked
package io.github.alfec.cli.capture;

import org.jspecify.annotations.NullMarked;
