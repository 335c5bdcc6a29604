package org.isacbench.harness.execution;

/** Receives what the user may want to know besides the results, from any thread. */
public interface Diagnostics {
    /** Reports something suspicious. The same text may come many times. */
    void warn(String message);

    /** Offers the cause of a failure that is recorded elsewhere, for its stack trace. */
    void trace(Throwable failure);
}
