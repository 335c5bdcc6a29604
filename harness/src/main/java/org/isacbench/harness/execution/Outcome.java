package org.isacbench.harness.execution;

import org.isacbench.api.Estimate;

/** How one call of an estimator ended. */
public sealed interface Outcome {
    /** A finite estimate of the right shape, and the wall time of the call. */
    record Success(Estimate estimate, double runtimeS) implements Outcome {}

    /** What the estimator threw, or what was wrong with its answer. */
    record Failure(Throwable cause) implements Outcome {}
}
