package org.isacbench.harness.execution;

/** Receives what the user may want to know besides the results, from any thread. */
public interface Diagnostics {
    /** Reports something suspicious. The same text may come many times. */
    void warn(String message);

    /** Offers the cause of a failure that is recorded elsewhere, for its stack trace. */
    void trace(Throwable failure);

    /** Reports that an estimator's thread is still running, though nobody waits for it any more. */
    default void abandoned(String label) {
        warn(label + " ignores cancellation, so its thread runs on and distorts run times; --isolate can end it");
    }
}
