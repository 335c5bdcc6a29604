package org.isacbench.harness.store;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.isacbench.harness.metrics.TrialResult;

/** Remembers which results exist, in a bit for each. */
final class ResultIndex {
    private final Map<SeriesKey, BitSet> trials = new HashMap<>();

    /** The results of one estimator or bound at one point. */
    record SeriesKey(Map<String, Object> point, String label) {
        static SeriesKey of(TrialResult result) {
            return new SeriesKey(result.point(), result.estimator());
        }
    }

    boolean has(Map<String, Object> point, int trial, String label) {
        BitSet known = trials.get(new SeriesKey(point, label));
        return known != null && known.get(trial);
    }

    /** Returns whether the result is new. */
    boolean add(TrialResult result) {
        BitSet known = trials.computeIfAbsent(SeriesKey.of(result), unused -> new BitSet());
        boolean isNew = !known.get(result.trial());
        known.set(result.trial());
        return isNew;
    }
}
