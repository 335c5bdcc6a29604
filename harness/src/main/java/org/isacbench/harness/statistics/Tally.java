package org.isacbench.harness.statistics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.isacbench.harness.metrics.Detections;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;

/** All trials of one estimator at one point. */
public final class Tally {
    private final Map<Metric, MetricSample> samples = new HashMap<>();
    private final Map<Metric, MeanCurve> curves = new HashMap<>();
    private final Map<String, Integer> failures = new TreeMap<>();
    private final Map<String, Integer> exemptions = new TreeMap<>();
    private final Map<Metric, ReportedMean> knownFigures = new HashMap<>();
    private final Map<Metric, Double> ceilings = new HashMap<>();
    private final BitSet attempts = new BitSet();
    private final BitSet failedTrials = new BitSet();
    private final CheckedFrames checks = new CheckedFrames();
    private final CallCosts costs = new CallCosts();
    private final BitSet coldTrials = new BitSet();
    private final DetectionCurve detectionCurve = new DetectionCurve();
    /** For each percentile, the trials that have added errors to its sample. */
    private final Map<Metric, Integer> pooledTrials = new HashMap<>();

    private final List<Metric> metrics;

    Tally(List<Metric> metrics) {
        this.metrics = metrics;
    }

    void add(TrialResult result) {
        knownFigures.clear();
        attempts.set(result.trial(), result.status() != TrialResult.Status.NOT_APPLICABLE);
        failedTrials.set(result.trial(), result.status() == TrialResult.Status.FAILED);
        switch (result.status()) {
            case OK -> addValues(result);
            case FAILED -> failures.merge(result.reason(), 1, Integer::sum);
            case NOT_APPLICABLE -> exemptions.merge(result.reason(), 1, Integer::sum);
        }
    }

    private void addValues(TrialResult result) {
        checks.add(result);
        costs.add(result.values());
        coldTrials.set(result.trial(), result.values().containsKey(Metric.COLD));
        if (result.detections() != null) {
            addDetections(result.detections());
        }
        for (Metric metric : metrics) {
            Double value = result.values().get(metric.field());
            if (value != null) {
                samples.computeIfAbsent(metric, unused -> new MetricSample())
                        .put(result.trial(), value, metric.weight(result.values()));
                ceilings.merge(metric, metric.ceiling(result.values()), Math::max);
            }
            List<Double> steps = result.convergence().getOrDefault(metric.field(), List.of());
            if (!steps.isEmpty()) {
                curves.computeIfAbsent(metric, unused -> new MeanCurve()).add(steps);
            }
        }
    }

    private void addDetections(Detections detections) {
        detectionCurve.add(detections);
        for (Metric metric : metrics) {
            List<Double> errors = detections.errors().get(metric.field());
            if (errors != null) {
                errors.forEach(samples.computeIfAbsent(metric, unused -> new MetricSample())::append);
                pooledTrials.merge(metric, 1, Integer::sum);
            }
        }
    }

    public DetectionCurve detectionCurve() {
        return detectionCurve;
    }

    public boolean has(Metric metric) {
        return samples.containsKey(metric);
    }

    /** Returns a metric in its reported unit, over the trials that have it. */
    public Optional<ReportedMean> figure(Metric metric) {
        return has(metric)
                ? Optional.of(knownFigures.computeIfAbsent(metric, unused -> reported(sample(metric), metric)))
                : Optional.empty();
    }

    /** Returns the figure for a reader: of a time the median with its own interval, which a few pauses do not move. */
    public Optional<ReportedMean> shown(Metric metric) {
        return metric.isTime() && has(metric) ? Optional.of(sample(metric).quantile(0.5)) : figure(metric);
    }

    private ReportedMean reported(MetricSample sample, Metric metric) {
        if (metric.isPercentile()) {
            ReportedMean pooled = sample.quantile(0.9);
            return new ReportedMean(
                    pooled.value(), pooled.low(), pooled.high(), pooled.median(), pooledTrials.getOrDefault(metric, 0));
        }
        return Figures.of(sample, metric, ceiling(metric));
    }

    double ceiling(Metric metric) {
        return ceilings.getOrDefault(metric, Double.NaN);
    }

    /**
     * Returns quantiles of a metric in its reported unit, over the trials that have it; empty if none has.
     *
     * @param probabilities from 0, the lowest trial, to 1, the highest
     */
    public List<Double> quantiles(Metric metric, double... probabilities) {
        if (!has(metric)) {
            return List.of();
        }
        return Arrays.stream(sample(metric).quantiles(probabilities))
                .mapToObj(metric::reported)
                .toList();
    }

    /** Returns a metric in its reported unit after each iteration; empty if that was not recorded. */
    public List<Double> convergence(Metric metric) {
        return convergenceFigures(metric).stream().map(ReportedMean::value).toList();
    }

    /** Returns {@link #convergence} with an interval for each iteration, but no medians. */
    public List<ReportedMean> convergenceFigures(Metric metric) {
        MeanCurve curve = curves.get(metric);
        return curve == null
                ? List.of()
                : curve.figures().stream()
                        .map(figure -> figure.map(metric::reported))
                        .toList();
    }

    public CheckedFrames checks() {
        return checks;
    }

    public CallCosts costs() {
        return costs;
    }

    public int failed() {
        return failures.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Returns how many trials failed for each reason. */
    public Map<String, Integer> failures() {
        return Collections.unmodifiableMap(failures);
    }

    /** Says whether it was offered trials, and applied to none. */
    public boolean isExempt() {
        return attempts.isEmpty() && !exemptions.isEmpty();
    }

    /** Returns how many trials have a result of any kind. */
    public int finished() {
        return attempts.cardinality()
                + exemptions.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Returns how many trials it did not apply to, for each reason. */
    public Map<String, Integer> exemptions() {
        return Collections.unmodifiableMap(exemptions);
    }

    boolean competesIn(Metric metric) {
        if (!metric.isRanked()) {
            return false;
        }
        // Every estimator owes a channel, so one that failed every trial is still ranked on that.
        return has(metric) || (metric == Metric.CHANNEL_NMSE && !failedTrials.isEmpty());
    }

    ReportedMean chargedFigure(Metric metric, List<Tally> rivals) {
        return failedTrials.isEmpty()
                ? figure(metric).orElseThrow()
                : reported(ChargedSample.of(this, metric, attempts, rivals).sample(), metric);
    }

    MetricSample sample(Metric metric) {
        MetricSample sample = samples.get(metric);
        if (sample == null) {
            return new MetricSample();
        }
        return metric.isRepeatable() || costs.leftOut() == 0 ? sample : sample.without(coldTrials);
    }

    /** Returns a copy of the set of trials that succeeded or failed. */
    BitSet attempts() {
        return (BitSet) attempts.clone();
    }

    boolean failedIn(int trial) {
        return failedTrials.get(trial);
    }
}
