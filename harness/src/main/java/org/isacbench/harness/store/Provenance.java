package org.isacbench.harness.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.plugins.ConfiguredPlugin;

/**
 * Everything that results depend on, as named facts. A result rests on those of the run, its point and its estimator.
 * A folder keeps the facts of points and estimators that have left the experiment, as it keeps their results.
 *
 * @param estimators by label, with the bounds
 */
public record Provenance(
        Map<String, String> run, List<PointFacts> points, Map<String, Map<String, String>> estimators) {
    /** The facts of one point. */
    public record PointFacts(Map<String, Object> swept, Map<String, String> facts) {}

    /** Collects the facts, which includes hashing the files that the experiment names. */
    public static Provenance of(Experiment experiment, RunManifest manifest) throws IOException {
        InputFingerprints fingerprints = new InputFingerprints(experiment.home());
        Map<String, String> run = new LinkedHashMap<>(Map.of("seed", String.valueOf(experiment.seed())));
        manifest.harness().forEach((jar, hash) -> run.put("isacbench's " + jar, InputFingerprints.hash(hash)));
        List<PointFacts> points = new ArrayList<>();
        for (SweepPoint point : experiment.points()) {
            points.add(new PointFacts(point.swept(), fingerprints.of(point)));
        }
        Map<String, Map<String, String>> estimators = new LinkedHashMap<>();
        // Estimates are not kept, so a new metric needs them all again.
        Map<String, String> metrics = fingerprints.ofMetrics(experiment);
        for (EstimatorSetup setup : experiment.estimators()) {
            Map<String, String> facts = new LinkedHashMap<>(fingerprints.of(setup, experiment));
            facts.putAll(metrics);
            estimators.put(setup.label(), facts);
        }
        for (ConfiguredPlugin<?> bound : experiment.bounds()) {
            estimators.put(bound.id(), fingerprints.of("", bound));
        }
        return new Provenance(run, points, estimators);
    }

    Map<Map<String, Object>, Map<String, String>> byPoint() {
        Map<Map<String, Object>, Map<String, String>> facts = new LinkedHashMap<>();
        points.forEach(point -> facts.put(point.swept(), point.facts()));
        return facts;
    }

    /** Returns these facts, followed by an earlier one's for the points and estimators that these lack. */
    Provenance keeping(Provenance earlier) {
        Map<Map<String, Object>, Map<String, String>> allPoints = byPoint();
        earlier.byPoint().forEach(allPoints::putIfAbsent);
        Map<String, Map<String, String>> allEstimators = new LinkedHashMap<>(estimators);
        earlier.estimators.forEach(allEstimators::putIfAbsent);
        return new Provenance(
                run,
                allPoints.entrySet().stream()
                        .map(point -> new PointFacts(point.getKey(), point.getValue()))
                        .toList(),
                allEstimators);
    }

    /** Returns the facts of a manifest's points and estimators alone. */
    Provenance restrictedTo(RunManifest manifest) {
        Set<Map<String, Object>> planned = new HashSet<>(manifest.points());
        Map<String, Map<String, String>> kept = new LinkedHashMap<>(estimators);
        kept.keySet().retainAll(manifest.labels());
        return new Provenance(
                run,
                points.stream().filter(point -> planned.contains(point.swept())).toList(),
                kept);
    }
}
