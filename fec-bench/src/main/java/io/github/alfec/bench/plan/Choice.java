package io.github.alfec.bench.plan;

import io.github.alfec.Code;
import io.github.alfec.bench.sim.Estimate;

/**
 * A code and what it would give.
 *
 * @deprecated use {@link io.github.alfec.plan.Choice}, in {@code fec-plan}
 */
@Deprecated
public record Choice(
    Code code, Estimate residual, double operations, boolean multiplies, double delay) {}
