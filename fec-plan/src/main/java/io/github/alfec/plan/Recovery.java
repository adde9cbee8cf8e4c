package io.github.alfec.plan;

/**
 * What a code achieved, for a whole block or for one class.
 *
 * @param recovered the share of lost sources that came back; NaN unless the code is systematic
 * @param residual the share of all sources that stayed lost
 * @param success the share of blocks in which none did
 * @param overhead symbols received until none was missing, over k, less 1; in blocks that got there
 */
public record Recovery(
    Estimate recovered, Estimate residual, Estimate success, Estimate overhead) {}
