package org.isacbench.harness.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.store.RunManifest;

/** Collects those results of a run that have a map. */
final class SceneMapResults implements Consumer<TrialResult> {
    private final Map<Map<String, Object>, Integer> pointNumbers = new HashMap<>();
    private final List<String> labels;
    private final int trials;
    private final List<TrialResult> results = new ArrayList<>();

    SceneMapResults(RunManifest manifest) {
        manifest.experiment().points().forEach(point -> pointNumbers.put(point.swept(), pointNumbers.size()));
        labels = manifest.labels();
        trials = manifest.experiment().trials();
    }

    @Override
    public void accept(TrialResult result) {
        if (result.map() != null
                && result.trial() < trials
                && pointNumbers.containsKey(result.point())
                && labels.contains(result.estimator())) {
            results.add(result);
        }
    }

    /** Returns them by point, trial and estimator, whatever order they were computed in. */
    List<TrialResult> inOrder() {
        return results.stream()
                .sorted(Comparator.comparingInt((TrialResult result) -> pointNumbers.getOrDefault(result.point(), 0))
                        .thenComparingInt(TrialResult::trial)
                        .thenComparingInt(result -> labels.indexOf(result.estimator())))
                .toList();
    }
}
