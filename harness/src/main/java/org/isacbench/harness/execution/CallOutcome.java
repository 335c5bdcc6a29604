package org.isacbench.harness.execution;

import org.isacbench.api.Estimate;

/** How one call of an estimator ended. */
public sealed interface CallOutcome {
    /** A finite estimate of the right shape, and the cost of the call. */
    record Success(Estimate estimate, ThreadCost cost) implements CallOutcome {
        /** Returns the wall time of the call, or the estimator's own measurement if that is shorter. */
        public double runtimeS() {
            return Math.min(cost.wallS(), estimate.runtimeS().orElse(cost.wallS()));
        }
    }

    /** What the estimator threw, or what was wrong with its answer. */
    record Failure(Throwable cause) implements CallOutcome {}
}
