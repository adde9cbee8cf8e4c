/** The {@code fec} command, with the benchmarks and the experiments. */
@NullMarked
package io.github.alfec.bench.cli;

import org.jspecify.annotations.NullMarked;
