package org.isacbench.harness.run;

import org.isacbench.harness.execution.Diagnostics;

/** Is told how a run advances, from any thread. */
public interface Progress extends Diagnostics {
    /** Reports something ordinary, such as that a run resumes. */
    default void say(String line) {}

    default void startProgress(long steps) {}

    default void advance() {}
}
