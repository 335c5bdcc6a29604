package org.isacbench.numerics.sparse;

/**
 * How the gains' posterior mean W⁻¹b is found.
 *
 * @param exact whether to invert all of W instead of the part on the support
 * @param gradientSteps B_α, the steps that follow the subspace inverse
 * @param scaled whether those steps divide each coordinate by its curvature
 */
public record GainSolver(boolean exact, int gradientSteps, boolean scaled) {
    /** The exact inverse, which needs no support. */
    public static final GainSolver EXACT = new GainSolver(true, 0, false);
}
