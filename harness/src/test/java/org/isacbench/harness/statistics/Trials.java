package org.isacbench.harness.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;

/** Builds the summary of a run with one point. The label "crb" is a bound. */
public final class Trials {
    static final double FAILS = Double.NaN;

    final List<TrialResult> results = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private boolean curves;

    Trials recordingCurves() {
        curves = true;
        return this;
    }

    /** Adds an estimator with its linear channel errors. */
    public Trials with(String label, double... errors) {
        labels.add(label);
        String field = Metric.CHANNEL_NMSE.field();
        for (int trial = 0; trial < errors.length; trial++) {
            double error = errors[trial];
            results.add(
                    Double.isNaN(error)
                            ? new TrialResult(
                                    Map.of(), trial, label, TrialResult.Status.FAILED, "threw", Map.of(), Map.of())
                            : new TrialResult(
                                    Map.of(),
                                    trial,
                                    label,
                                    TrialResult.Status.OK,
                                    "",
                                    Map.of(field, error),
                                    curves ? Map.of(field, List.of(error)) : Map.of()));
        }
        return this;
    }

    public Summary summary() {
        Summary summary = new Summary(List.of(Map.of()), labels, List.of("crb"), Integer.MAX_VALUE);
        results.forEach(summary::add);
        return summary;
    }

    Comparison comparison() {
        return summary().comparison(Map.of(), Metric.CHANNEL_NMSE);
    }
}
