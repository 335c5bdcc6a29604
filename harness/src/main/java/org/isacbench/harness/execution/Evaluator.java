package org.isacbench.harness.execution;

import org.isacbench.api.Frame;
import org.isacbench.api.Truth;
import org.isacbench.harness.metrics.TrialResult;

/** Something that gets a row in the results: an estimator or a bound. One thread uses it. */
interface Evaluator extends AutoCloseable {
    String label();

    /** Does the slow start-up, and throws if the user's settings are at fault. */
    default void start() {}

    /** Returns the trial's result, which records a failure. Only lack of memory is thrown: it may be another's fault. */
    TrialResult evaluate(Trial trial, Frame frame, Truth truth);

    @Override
    default void close() {}
}
