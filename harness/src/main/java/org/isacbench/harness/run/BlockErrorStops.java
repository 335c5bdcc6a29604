package org.isacbench.harness.run;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.isacbench.harness.experiment.TrialControls;
import org.isacbench.harness.metrics.Scores;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.store.ResultSource;
import org.isacbench.harness.store.RunManifest;

/**
 * Finds for each point the fewest first trials in which every estimator that applies has the experiment's number of
 * block errors. Results may come in any order, twice, and from any thread.
 *
 * <p>A shard counts its own trials alone. The whole run has those errors too, so it needs no trial that a shard skips.
 */
final class BlockErrorStops {
    private static final int AWAITED = -1;
    private static final int EXEMPT = -2;

    private final int target;
    private final int trials;
    private final Shard shard;
    private final List<String> estimators;
    private final Map<Map<String, Object>, Prefix> prefixes = new HashMap<>();

    /** Starts from the stored results. If the experiment does not stop at block errors, no point ever does. */
    BlockErrorStops(RunManifest manifest, Shard shard, ResultSource stored) throws IOException {
        RunManifest.Plan plan = manifest.experiment();
        TrialControls.Stop stop = plan.controls().stop();
        this.shard = shard;
        target = stop == null ? 0 : stop.blockErrors();
        trials = plan.trials();
        estimators = plan.estimators().stream()
                .map(RunManifest.PlannedEstimator::label)
                .toList();
        if (target > 0) {
            manifest.points().forEach(point -> prefixes.put(point, new Prefix()));
            stored.forEach(this::add);
        }
    }

    synchronized void add(TrialResult result) {
        Prefix prefix = prefixes.get(result.point());
        int estimator = estimators.indexOf(result.estimator());
        if (prefix != null && estimator >= 0 && result.trial() < trials && shard.has(result.trial())) {
            prefix.add(result.trial(), estimator, errors(result));
        }
    }

    /** Returns the number of trials after which a point stops, once that is known. */
    synchronized OptionalInt stop(Map<String, Object> point) {
        Prefix prefix = prefixes.get(point);
        return prefix == null ? OptionalInt.empty() : prefix.stop;
    }

    boolean spares(Map<String, Object> point, int trial) {
        return trial >= stop(point).orElse(trials);
    }

    /** A failure counts as one error, so that a broken estimator does not hold a point open. */
    private static int errors(TrialResult result) {
        return switch (result.status()) {
            case OK -> result.values().getOrDefault(Scores.BLOCK_ERRORS, 0.0).intValue();
            case FAILED -> 1;
            case NOT_APPLICABLE -> EXEMPT;
        };
    }

    /** The trials of one point that all estimators have finished without a gap, and those that wait behind a gap. */
    private final class Prefix {
        private final Map<Integer, int[]> waiting = new HashMap<>();
        private final Map<Integer, Long> totals = new HashMap<>();
        private int next = shard.number() - 1;
        private OptionalInt stop = OptionalInt.empty();

        void add(int trial, int estimator, int errors) {
            if (stop.isPresent() || trial < next) {
                return;
            }
            int[] row = waiting.computeIfAbsent(
                    trial,
                    unused -> estimators.stream().mapToInt(label -> AWAITED).toArray());
            row[estimator] = row[estimator] == AWAITED ? errors : row[estimator];
            for (row = waiting.get(next);
                    row != null && Arrays.stream(row).noneMatch(count -> count == AWAITED);
                    row = waiting.get(next)) {
                advance(row);
            }
        }

        private void advance(int[] row) {
            for (int estimator = 0; estimator < row.length; estimator++) {
                if (row[estimator] != EXEMPT) {
                    totals.merge(estimator, (long) row[estimator], Long::sum);
                }
            }
            if (!totals.isEmpty() && totals.values().stream().allMatch(total -> total >= target)) {
                stop = OptionalInt.of(next + 1);
                waiting.clear();
            }
            waiting.remove(next);
            next += shard.count();
        }
    }
}
