package org.isacbench.harness.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isacbench.harness.experiment.TrialControls;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.report.ReportData;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.store.ResultSource;
import org.isacbench.harness.store.RunManifest;
import org.isacbench.harness.store.StoredRun;
import org.isacbench.harness.text.Formats;

/**
 * Turns stored results into figures, in stages that end at fixed trial counts. After each stage a point that has
 * reached the experiment's target width stops, and its later trials are ignored even if they are stored. A point that
 * stops at block errors needs no stages, and its later trials are ignored likewise. So the figures do not depend on threads, shards or interruptions.
 */
final class Tabulation {
    private final RunManifest manifest;
    private final Set<Map<String, Object>> points;
    private final Set<String> labels;
    private final Summary summary;
    private final List<TrialResult> mapped = new ArrayList<>();
    private final Map<Map<String, Object>, Long> counts = new HashMap<>();
    private final Map<Map<String, Object>, Integer> stops = new LinkedHashMap<>();
    private int reached;

    Tabulation(RunManifest manifest) {
        this.manifest = manifest;
        points = new HashSet<>(manifest.points());
        labels = new HashSet<>(manifest.labels());
        summary = manifest.newSummary();
    }

    static Tabulation of(StoredRun run) throws IOException {
        Tabulation tabulation = new Tabulation(run.manifest());
        for (int trials : tabulation.stages()) {
            tabulation.extendTo(trials, run);
        }
        return tabulation;
    }

    /** Returns the trial counts at which stages end: with a target width 30, 45, 67, 100 and so on, and then all. */
    List<Integer> stages() {
        RunManifest.Plan plan = manifest.experiment();
        List<Integer> stages = new ArrayList<>();
        if (widthRule().isPresent()) {
            for (int count = Summary.LEAST_TRIALS_TO_STOP; count < plan.trials(); count += count / 2) {
                stages.add(count);
            }
        }
        stages.add(plan.trials());
        return stages;
    }

    /** Takes in the next stage. */
    void extendTo(int trials, ResultSource run) throws IOException {
        if (stops.size() == points.size()) {
            return;
        }
        BlockErrorStops errors = new BlockErrorStops(manifest, Shard.WHOLE, run);
        points.forEach(point -> errors.stop(point).ifPresent(count -> stops.put(point, count)));
        int from = reached;
        run.forEach(result -> {
            if (result.trial() >= from
                    && result.trial() < trials
                    && points.contains(result.point())
                    && labels.contains(result.estimator())
                    && !spares(result.point(), result.trial())) {
                summary.add(result);
                if ((result.map() != null
                        || (result.detections() != null && result.detections().map() != null))) {
                    mapped.add(result);
                }
                counts.merge(result.point(), 1L, Long::sum);
            }
        });
        reached = trials;
        widthRule().ifPresent(stop -> stopAtWidth(stop, trials));
    }

    private Optional<TrialControls.Stop> widthRule() {
        return Optional.ofNullable(manifest.experiment().controls().stop()).filter(stop -> stop.blockErrors() == 0);
    }

    private void stopAtWidth(TrialControls.Stop stop, int trials) {
        for (Map<String, Object> point : manifest.points()) {
            if (!hasStopped(point)
                    && missing(point, trials) == 0
                    && summary.hasReachedWidth(point, Metric.withId(stop.metric(), summary.metrics()), stop.width())) {
                stops.put(point, trials);
            }
        }
    }

    /** Says whether a trial lies beyond its point's stop. */
    boolean spares(Map<String, Object> point, int trial) {
        return trial >= end(point);
    }

    private int end(Map<String, Object> point) {
        return stops.getOrDefault(point, manifest.experiment().trials());
    }

    private boolean hasStopped(Map<String, Object> point) {
        return stops.containsKey(point);
    }

    private long missing(Map<String, Object> point, int trials) {
        return (long) trials * labels.size() - counts.getOrDefault(point, 0L);
    }

    /** Returns the number of results that a finished run would have besides these. */
    long missing() {
        return points.stream().mapToLong(point -> missing(point, end(point))).sum();
    }

    /** Says of each finished point whether it has reached the target, if there is one. */
    List<String> verdicts() {
        TrialControls.Stop stop = manifest.experiment().controls().stop();
        if (stop == null) {
            return List.of();
        }
        String target =
                stop.blockErrors() > 0 ? stop.blockErrors() + " block errors for every estimator" : "the target width";
        return manifest.points().stream()
                .filter(point -> missing(point, end(point)) == 0)
                .map(point -> (point.isEmpty() ? "The run" : Formats.assignments(point))
                        + (hasStopped(point) ? " reached" : " did not reach") + " " + target + " in " + end(point)
                        + " trials.")
                .toList();
    }

    /** Says whether the run waits for block errors although it has scored frames and none had blocks. */
    boolean awaitsErrorsInVain() {
        TrialControls.Stop stop = manifest.experiment().controls().stop();
        List<Summary.Cell> cells = summary.cells();
        return stop != null
                && stop.blockErrors() > 0
                && cells.stream().anyMatch(cell -> cell.tally().has(Metric.RUNTIME))
                && cells.stream().noneMatch(cell -> cell.tally().has(Metric.BLER));
    }

    /** Returns the results that have a map by point, trial and estimator, whatever order they were computed in. */
    private List<TrialResult> mappedInOrder() {
        Map<Map<String, Object>, Integer> numbers = new HashMap<>();
        manifest.points().forEach(point -> numbers.put(point, numbers.size()));
        return mapped.stream()
                .sorted(Comparator.comparingInt((TrialResult result) -> numbers.getOrDefault(result.point(), 0))
                        .thenComparingInt(TrialResult::trial)
                        .thenComparing(TrialResult::estimator, Comparator.comparingInt(manifest.labels()::indexOf)))
                .toList();
    }

    ReportData results() {
        return new ReportData(
                manifest,
                summary,
                mappedInOrder(),
                missing(),
                verdicts(),
                RequiredSnrs.of(summary, manifest.experiment().estimators()));
    }
}
