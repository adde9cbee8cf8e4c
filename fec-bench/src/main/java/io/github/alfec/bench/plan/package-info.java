/** The former names of two types of {@link io.github.alfec.plan}. */
@NullMarked
package io.github.alfec.bench.plan;

import org.jspecify.annotations.NullMarked;
