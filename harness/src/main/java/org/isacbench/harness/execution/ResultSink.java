package org.isacbench.harness.execution;

import java.io.IOException;
import org.isacbench.harness.metrics.TrialResult;

/** Where results go, from any thread. A result that comes twice counts once. */
@FunctionalInterface
public interface ResultSink {
    void accept(TrialResult result) throws IOException;
}
