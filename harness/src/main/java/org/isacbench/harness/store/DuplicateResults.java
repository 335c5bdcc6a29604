package org.isacbench.harness.store;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.text.Formats;

/** Finds results that several folders have, and checks that they agree. It keeps a digest of each. */
final class DuplicateResults {
    /** Processors may differ in the last digits. */
    private static final int IGNORED_BITS = 32;

    private final ResultIndex seen = new ResultIndex();
    private final Map<ResultIndex.SeriesKey, long[]> digests = new HashMap<>();
    private final List<Metric> metrics;
    private long count;

    DuplicateResults(List<Metric> metrics) {
        this.metrics = metrics;
    }

    long count() {
        return count;
    }

    /** Throws an {@link InvalidInputException} if the result came before with other figures. */
    void add(TrialResult result, Path folder) {
        ResultIndex.SeriesKey series = ResultIndex.SeriesKey.of(result);
        long[] known = digests.getOrDefault(series, new long[0]);
        int trial = result.trial();
        if (seen.add(result)) {
            long[] grown = trial < known.length ? known : Arrays.copyOf(known, trial + trial / 2 + 1);
            grown[trial] = digest(result);
            digests.put(series, grown);
        } else if (known[trial] == digest(result)) {
            count++;
        } else {
            throw new InvalidInputException(folder + " duplicates trial " + trial + " of '" + result.estimator() + "'"
                    + (result.point().isEmpty() ? "" : " at " + Formats.assignments(result.point()))
                    + " with another outcome than an earlier folder; leave one out or delete the line");
        }
    }

    private long digest(TrialResult result) {
        long digest = result.status().toString().hashCode();
        for (Metric metric : metrics) {
            if (metric.isRepeatable()) {
                long bits = Double.doubleToLongBits(result.values().getOrDefault(metric.field(), Double.NaN));
                long rounded = (bits + (1L << (IGNORED_BITS - 1))) >>> IGNORED_BITS;
                digest = digest * 0x9E3779B97F4A7C15L + rounded;
            }
        }
        return digest;
    }
}
