/** Models of lossy links, a simulator of codes on them, and planners that pick a code. */
@NullMarked
package io.github.alfec.plan;

import org.jspecify.annotations.NullMarked;
