package org.isacbench.harness.statistics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isacbench.api.MetricDefinition;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.Scores;
import org.isacbench.harness.metrics.TrialResult;

/** A tally for each point and estimator of a run. It keeps scalars alone. */
public final class Summary {
    /** An interval from fewer trials is too often narrow by luck for a run to stop on it. */
    public static final int LEAST_TRIALS_TO_STOP = 30;

    private final Map<Map<String, Object>, Map<String, Tally>> tallies = new LinkedHashMap<>();
    private final Map<Map<String, Object>, Map<Metric, Comparison>> knownComparisons = new HashMap<>();
    private final Set<String> scoredAsConstant = new HashSet<>();
    private final Set<String> completed = new HashSet<>();
    private final List<String> bounds;
    private final int trials;
    private final List<Metric> metrics;

    /**
     * Starts a summary of the given points and labels, and of trials below a count. Others are ignored.
     *
     * @param bounds those of the labels that are bounds, which get figures but are not compared
     */
    public Summary(List<Map<String, Object>> points, List<String> labels, List<String> bounds, int trials) {
        this(points, labels, bounds, trials, List.of());
    }

    /** Starts a summary with further metrics. */
    public Summary(
            List<Map<String, Object>> points,
            List<String> labels,
            List<String> bounds,
            int trials,
            List<MetricDefinition> further) {
        metrics = Metric.including(further);
        this.bounds = List.copyOf(bounds);
        this.trials = trials;
        for (Map<String, Object> point : points) {
            Map<String, Tally> byLabel = new LinkedHashMap<>();
            labels.forEach(label -> byLabel.put(label, new Tally(metrics)));
            tallies.put(point, byLabel);
        }
    }

    /** One estimator or bound at one point. */
    public record Cell(Map<String, Object> point, String label, Tally tally) {}

    public void add(TrialResult result) {
        Tally tally = tallies.getOrDefault(result.point(), Map.of()).get(result.estimator());
        if (tally != null && result.trial() < trials) {
            tally.add(result);
            knownComparisons.remove(result.point());
            if (result.values().containsKey(Scores.SCORED_AS_CONSTANT)) {
                scoredAsConstant.add(result.estimator());
            }
            if (result.values().containsKey(Scores.STANDARD_DETECTOR)) {
                completed.add(result.estimator());
            }
        }
    }

    /** Says whether the standard detector ever found an estimator's data. */
    public boolean wasCompleted(String label) {
        return completed.contains(label);
    }

    /** Says whether an estimator ever gave one channel for a frame in which the channel varied. */
    public boolean wasScoredAsConstant(String label) {
        return scoredAsConstant.contains(label);
    }

    /** Returns the cells by point and then by label, in the experiment's order. */
    public List<Cell> cells() {
        List<Cell> cells = new ArrayList<>();
        tallies.forEach(
                (point, byLabel) -> byLabel.forEach((label, tally) -> cells.add(new Cell(point, label, tally))));
        return cells;
    }

    /** Returns the built-in metrics, and then the run's further ones. */
    public List<Metric> metrics() {
        return metrics;
    }

    public List<Map<String, Object>> points() {
        return List.copyOf(tallies.keySet());
    }

    public Optional<Tally> tally(Map<String, Object> point, String label) {
        return Optional.ofNullable(tallies.getOrDefault(point, Map.of()).get(label));
    }

    /** Returns the pairs and the ranking of the estimators that have a metric at a point. */
    public Comparison comparison(Map<String, Object> point, Metric metric) {
        return knownComparisons
                .computeIfAbsent(point, unused -> new HashMap<>())
                .computeIfAbsent(metric, unused -> new Comparison(estimators(point), metric));
    }

    /**
     * Says whether some estimator has a metric at a point, and all that have it have {@link #LEAST_TRIALS_TO_STOP}
     * values and an interval no longer than a width, from end to end in the reported unit.
     */
    public boolean hasReachedWidth(Map<String, Object> point, Metric metric, double width) {
        List<ReportedMean> figures = estimators(point).stream()
                .flatMap(cell -> cell.tally().figure(metric).stream())
                .toList();
        return !figures.isEmpty()
                && figures.stream()
                        .allMatch(figure -> figure.trials() >= LEAST_TRIALS_TO_STOP && figure.width() <= width);
    }

    private List<Cell> estimators(Map<String, Object> point) {
        return tallies.getOrDefault(point, Map.of()).entrySet().stream()
                .filter(entry -> !bounds.contains(entry.getKey()))
                .map(entry -> new Cell(point, entry.getKey(), entry.getValue()))
                .toList();
    }

    public List<String> sweptKeys() {
        return List.copyOf(tallies.keySet().iterator().next().keySet());
    }

    public int failed() {
        return cells().stream().mapToInt(cell -> cell.tally().failed()).sum();
    }
}
