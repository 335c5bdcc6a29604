package org.isacbench.harness.store;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.isacbench.harness.metrics.TrialResult;

/** Tells which results, computed from earlier facts, do not hold for the present ones, and why. */
final class ProvenanceChanges {
    private static final Set<String> LIMITS = Set.of(
            InputFingerprints.ofExperiment(InputFingerprints.TIME_LIMIT),
            InputFingerprints.ofExperiment(InputFingerprints.MEMORY_LIMIT));
    private static final int LONGEST_VALUE = 80;

    private final Optional<String> ofRun;
    private final Map<Map<String, Object>, String> ofPoints = new HashMap<>();
    private final Map<String, String> ofEstimators = new HashMap<>();
    private final Map<String, String> ofFailedTrials = new HashMap<>();

    ProvenanceChanges(Provenance earlier, Provenance present) {
        ofRun = difference(earlier.run(), present.run(), key -> true);
        Map<Map<String, Object>, Map<String, String>> earlierPoints = earlier.byPoint();
        present.byPoint()
                .forEach((point, facts) -> difference(earlierPoints.getOrDefault(point, facts), facts, key -> true)
                        .ifPresent(change -> ofPoints.put(point, change)));
        present.estimators().forEach((label, facts) -> {
            Map<String, String> before = earlier.estimators().getOrDefault(label, facts);
            String entry = "estimator '" + label + "': ";
            difference(before, facts, key -> true).ifPresent(change -> ofFailedTrials.put(label, entry + change));
            // What succeeded within a limit would succeed within a wider one, and with fewer metrics.
            difference(
                            before,
                            facts,
                            key -> LIMITS.contains(key)
                                    ? limit(facts, key) < limit(before, key)
                                    : !InputFingerprints.isOfAbsentMetric(key, facts))
                    .ifPresent(change -> ofEstimators.put(label, entry + change));
        });
    }

    /** Returns the change that outdates a result, if there is one. */
    Optional<String> outdating(TrialResult result) {
        Map<String, String> byLabel = result.status() == TrialResult.Status.FAILED ? ofFailedTrials : ofEstimators;
        return outdatingAll(result).or(() -> Optional.ofNullable(byLabel.get(result.estimator())));
    }

    /** Returns the change that outdates every estimator's results at a result's point, if there is one. */
    Optional<String> outdatingAll(TrialResult result) {
        return ofRun.or(() -> Optional.ofNullable(ofPoints.get(result.point())));
    }

    /** Returns some change, whether or not there are results that it outdates. */
    Optional<String> any() {
        return Stream.of(ofRun.stream(), ofPoints.values().stream(), ofFailedTrials.values().stream())
                .flatMap(Stream::sorted)
                .findFirst();
    }

    private static double limit(Map<String, String> facts, String key) {
        return Double.parseDouble(facts.getOrDefault(key, "Infinity"));
    }

    private static Optional<String> difference(
            Map<String, String> earlier, Map<String, String> present, Predicate<String> counts) {
        return Stream.concat(present.keySet().stream(), earlier.keySet().stream())
                .filter(key -> !Objects.equals(earlier.get(key), present.get(key)) && counts.test(key))
                .findFirst()
                .map(key -> describe(key, earlier.getOrDefault(key, "absent"), present.getOrDefault(key, "absent")));
    }

    private static String describe(String key, String earlier, String present) {
        return Math.max(earlier.length(), present.length()) > LONGEST_VALUE
                ? key + " has changed"
                : key + " was " + earlier + " and is now " + present;
    }
}
