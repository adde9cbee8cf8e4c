/** Tables and plots. */
@NullMarked
package io.github.alfec.cli.report;

import org.jspecify.annotations.NullMarked;
