package org.isacbench.harness.metrics;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What one estimator or bound did with one frame: a line of the journal.
 *
 * @param point the values of the swept keys
 * @param trial from 0
 * @param estimator the label
 * @param reason why there are no values; empty if there are
 * @param values linear, by {@link Metric#field}
 * @param convergence the values after each iteration, if they were recorded
 */
public record TrialResult(
        Map<String, Object> point,
        int trial,
        String estimator,
        Status status,
        String reason,
        Map<String, Double> values,
        Map<String, List<Double>> convergence) {
    /** How a trial ended. */
    public enum Status {
        OK,
        FAILED,
        NOT_APPLICABLE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
