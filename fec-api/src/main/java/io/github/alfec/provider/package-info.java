/** What our own codecs offer to the stream layer. Internal. */
@NullMarked
package io.github.alfec.provider;

import org.jspecify.annotations.NullMarked;
