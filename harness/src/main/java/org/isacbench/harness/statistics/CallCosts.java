package org.isacbench.harness.statistics;

import java.util.Map;
import org.isacbench.harness.metrics.Metric;

/** Knows which of one estimator's calls at one point cost what they would in a long run. */
public final class CallCosts {
    /** With fewer warm trials, the cold ones are borne and the figure is flagged. */
    private static final int LEAST_WARM = 3;

    private int warm;
    private int cold;
    private boolean selfReported;

    CallCosts() {}

    void add(Map<String, Double> values) {
        cold += values.containsKey(Metric.COLD) ? 1 : 0;
        warm += values.containsKey(Metric.COLD) ? 0 : 1;
        // The allocation is known just if the harness measured the call, in the results of every release.
        selfReported |= values.containsKey(Metric.RUNTIME.field()) && !values.containsKey(Metric.ALLOCATED.field());
    }

    /** Returns how many trials the costs leave out, since Java was still compiling. */
    public int leftOut() {
        return warm >= LEAST_WARM ? cold : 0;
    }

    /** Says whether the costs include such trials, for want of others. */
    public boolean isCold() {
        return cold > 0 && warm < LEAST_WARM;
    }

    /** Says whether the estimator stated its own time. */
    public boolean isSelfReported() {
        return selfReported;
    }
}
