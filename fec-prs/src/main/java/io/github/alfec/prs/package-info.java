/**
 * Reed-Solomon over shards, and choosing a partial Reed-Solomon code, after "Throughput Maximized
 * Partial Recovery Codes".
 */
@NullMarked
package io.github.alfec.prs;

import org.jspecify.annotations.NullMarked;
