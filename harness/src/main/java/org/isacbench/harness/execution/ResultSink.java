package org.isacbench.harness.execution;

import java.io.IOException;
import org.isacbench.harness.metrics.TrialResult;

/** Where results go, from any thread. */
public interface ResultSink {
    /** Returns whether this result is still to be computed. */
    boolean wants(Trial trial, String label);

    void accept(TrialResult result) throws IOException;
}
