package org.isacbench.harness.execution;

import java.util.concurrent.TimeoutException;
import org.isacbench.harness.text.Formats;

/** An estimator took longer than the experiment allows. */
final class TimeLimitException extends TimeoutException {
    private static final long serialVersionUID = 1L;

    TimeLimitException(double limitS) {
        super("no answer within the time limit of " + Formats.exact(limitS) + " s (time_limit_s)");
    }
}
