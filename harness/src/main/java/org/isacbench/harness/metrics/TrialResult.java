package org.isacbench.harness.metrics;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one estimator or bound did with one frame: a line of the journal.
 *
 * @param point the values of the swept keys
 * @param trial from 0
 * @param estimator the label
 * @param reason why there are no values; empty if there are
 * @param values linear, by {@link Metric#field}
 * @param convergence the values after each iteration, if they were recorded
 * @param map only in the first {@link SceneMap#TRIALS} trials of an estimator that locates scatterers
 * @param detections only if paths were scored
 */
public record TrialResult(
        Map<String, Object> point,
        int trial,
        String estimator,
        Status status,
        String reason,
        Map<String, Double> values,
        Map<String, List<Double>> convergence,
        @Nullable SceneMap map,
        @Nullable Detections detections) {
    /** Makes a result without a map or detections. */
    public TrialResult(
            Map<String, Object> point,
            int trial,
            String estimator,
            Status status,
            String reason,
            Map<String, Double> values,
            Map<String, List<Double>> convergence) {
        this(point, trial, estimator, status, reason, values, convergence, null, null);
    }

    public TrialResult withPoint(Map<String, Object> swept) {
        return new TrialResult(swept, trial, estimator, status, reason, values, convergence, map, detections);
    }

    public TrialResult withMap(SceneMap drawn) {
        return new TrialResult(point, trial, estimator, status, reason, values, convergence, drawn, detections);
    }

    public TrialResult withDetections(Detections found) {
        return new TrialResult(point, trial, estimator, status, reason, values, convergence, map, found);
    }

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
