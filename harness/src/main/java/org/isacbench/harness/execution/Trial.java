package org.isacbench.harness.execution;

import java.util.List;
import java.util.Map;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.metrics.TrialResult;

/**
 * One frame of an experiment.
 *
 * @param index from 0; trials with one index share their random streams along the sweep
 */
public record Trial(SweepPoint point, int index) {
    /** Returns how many trials the experiment has over all its points. */
    public static long count(Experiment experiment) {
        return (long) experiment.trials() * experiment.points().size();
    }

    TrialResult scored(String label, Map<String, Double> values, Map<String, List<Double>> convergence) {
        return new TrialResult(point.swept(), index, label, TrialResult.Status.OK, "", values, convergence);
    }

    TrialResult failed(String label, String reason) {
        return new TrialResult(point.swept(), index, label, TrialResult.Status.FAILED, reason, Map.of(), Map.of());
    }

    TrialResult notApplicable(String label, String reason) {
        return new TrialResult(
                point.swept(), index, label, TrialResult.Status.NOT_APPLICABLE, reason, Map.of(), Map.of());
    }
}
