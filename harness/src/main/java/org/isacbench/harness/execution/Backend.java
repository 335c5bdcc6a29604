package org.isacbench.harness.execution;

import java.io.IOException;
import java.util.Iterator;
import org.isacbench.harness.experiment.Experiment;

/**
 * Where the trials of one experiment run. One that uses other JVMs sends them a {@link RemoteSetup} and {@link TrialOrder}s,
 * runs {@link LocalTrials} there, and gets {@link ResultLines} back.
 */
public interface Backend extends AutoCloseable {
    /** Makes the backend of an experiment. */
    @FunctionalInterface
    interface Factory {
        Backend open(Experiment experiment, Diagnostics diagnostics) throws IOException;
    }

    /** Computes the orders in any sequence, and passes on each result as it arrives. It may be called again. */
    void run(Iterator<TrialOrder> orders, ResultSink sink) throws IOException;

    /** Returns how many orders make headway at once. */
    int parallelism();

    @Override
    void close();
}
