package org.isacbench.api;

import java.util.List;

/**
 * Scores estimates by metrics of its own. An experiment names it under {@code metrics}, and each metric then gets its
 * mean, interval, paired comparisons and charts. Its instances get every frame, whatever its capabilities.
 *
 * @since 1.1.0
 */
public interface MetricProvider extends Provider {
    /**
     * Returns the metrics that a scorer with these settings gives: at least one, and always the same.
     *
     * @throws InvalidInputException if the settings contradict each other
     */
    List<MetricDefinition> metrics(Settings settings);

    /** Returns a configured scorer. */
    Scorer create(Settings settings);
}
