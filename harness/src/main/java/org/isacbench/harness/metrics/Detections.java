package org.isacbench.harness.metrics;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one trial adds to the figures that are no means: the detection curve and the percentiles.
 *
 * @param targets how many were sought
 * @param hitScores the score at which each further target is paired as the threshold falls
 * @param falseScores the score at which each further detection is false
 * @param errors those of the paired targets, by the {@link Metric#field} of their percentile
 * @param map only in the first trial
 */
public record Detections(
        int targets,
        List<Double> hitScores,
        List<Double> falseScores,
        Map<String, List<Double>> errors,
        @Nullable RangeDopplerMap map) {
    public Detections withMap(RangeDopplerMap drawn) {
        return new Detections(targets, hitScores, falseScores, errors, drawn);
    }
}
