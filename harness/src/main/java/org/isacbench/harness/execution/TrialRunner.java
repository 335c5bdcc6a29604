package org.isacbench.harness.execution;

import java.io.IOException;

/** Computes trials one after another, for one thread at a time. */
interface TrialRunner extends AutoCloseable {
    /**
     * Passes on a result for each of the order's labels. An estimator's fault is such a result, not an exception.
     *
     * @throws InvalidInputException if the user's settings are at fault
     */
    void run(TrialOrder order, ResultSink sink) throws IOException;

    @Override
    void close();
}
