package org.isacbench.harness.execution;

/** An estimator whose instances share something that serves one at a time. The wait is no part of its time limit. */
public interface TakesTurns {
    /** The right to go ahead, until it is closed. */
    interface Turn extends AutoCloseable {
        @Override
        void close();
    }

    Turn awaitTurn(Runnable checkCancelled);
}
