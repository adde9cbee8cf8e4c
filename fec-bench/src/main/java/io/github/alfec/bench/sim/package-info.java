/** The former names of two types of {@link io.github.alfec.plan}. */
@NullMarked
package io.github.alfec.bench.sim;

import org.jspecify.annotations.NullMarked;
