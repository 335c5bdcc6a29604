package org.isacbench.harness.statistics;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;

/** All trials of one estimator at one point. */
public final class Tally {
    private final Map<Metric, Sample> samples = new EnumMap<>(Metric.class);
    private final Map<Metric, MeanCurve> curves = new EnumMap<>(Metric.class);
    private final Map<String, Integer> failures = new TreeMap<>();
    private final Map<String, Integer> exemptions = new TreeMap<>();

    Tally() {}

    void add(TrialResult result) {
        switch (result.status()) {
            case OK -> addValues(result);
            case FAILED -> failures.merge(result.reason(), 1, Integer::sum);
            case NOT_APPLICABLE -> exemptions.merge(result.reason(), 1, Integer::sum);
        }
    }

    private void addValues(TrialResult result) {
        for (Metric metric : Metric.values()) {
            Double value = result.values().get(metric.field());
            if (value != null) {
                samples.computeIfAbsent(metric, unused -> new Sample())
                        .put(result.trial(), value, metric.weight(result.values()));
            }
            List<Double> steps = result.convergence().getOrDefault(metric.field(), List.of());
            if (!steps.isEmpty()) {
                curves.computeIfAbsent(metric, unused -> new MeanCurve()).add(steps);
            }
        }
    }

    public boolean has(Metric metric) {
        return samples.containsKey(metric);
    }

    /** Returns a metric in its reported unit, over the trials that have it. */
    public Optional<Figure> figure(Metric metric) {
        return Optional.ofNullable(samples.get(metric))
                .map(sample -> sample.figure().map(metric::reported));
    }

    /** Returns a metric in its reported unit after each iteration; empty if that was not recorded. */
    public List<Double> convergence(Metric metric) {
        MeanCurve curve = curves.get(metric);
        return curve == null
                ? List.of()
                : curve.means().map(metric::reported).boxed().toList();
    }

    public int failed() {
        return failures.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Returns how many trials failed for each reason. */
    public Map<String, Integer> failures() {
        return Collections.unmodifiableMap(failures);
    }

    /** Returns how many trials a bound did not apply to, for each reason. */
    public Map<String, Integer> exemptions() {
        return Collections.unmodifiableMap(exemptions);
    }
}
