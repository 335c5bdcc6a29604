package org.isacbench.harness.statistics;

import java.util.List;
import java.util.Map;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;

/** Makes the results of coded slots. */
public final class Slots {
    private Slots() {}

    /** Returns a slot of 4 users, each of whom sends 1 Mbit/s. */
    public static TrialResult result(Map<String, Object> point, int trial, String label, int lostBlocks) {
        double share = lostBlocks / 4.0;
        return new TrialResult(
                point,
                trial,
                label,
                TrialResult.Status.OK,
                "",
                Map.of(
                        "channel_nmse",
                        0.1,
                        "bler",
                        share,
                        "block_errors",
                        (double) lostBlocks,
                        "ber",
                        share / 50,
                        "goodput_bps",
                        4e6 * (1 - share),
                        "peak_goodput_bps",
                        4e6,
                        "rate_bits",
                        3.5 - 6 * share,
                        "peak_rate_bits",
                        4.0),
                Map.of());
    }

    public static TrialResult without(Map<String, Object> point, int trial, String label, TrialResult.Status status) {
        return new TrialResult(point, trial, label, status, "it has no priors", Map.of(), Map.of());
    }

    static Tally tally(int... lostBlocks) {
        Tally tally = new Tally(Metric.including(List.of()));
        for (int trial = 0; trial < lostBlocks.length; trial++) {
            tally.add(result(Map.of(), trial, "a", lostBlocks[trial]));
        }
        return tally;
    }
}
