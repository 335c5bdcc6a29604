package org.isacbench.api;

/** Proposes the position grid from which a joint estimator starts. */
@FunctionalInterface
public interface CoarseEstimator {
    /** Returns the grid. The request carries no side information and no coarse estimator. */
    CoarseEstimate estimate(EstimationRequest request);
}
