package org.isacbench.api;

import java.util.Map;

/**
 * Compares one estimate with the truth. The harness closes and replaces an instance that has failed.
 *
 * @since 1.1.0
 */
@FunctionalInterface
public interface Scorer extends AutoCloseable {
    /**
     * Returns one trial's values by {@link MetricDefinition#field}. They must depend on the request alone. Leave out
     * what this estimate or truth cannot give: an estimate may lack even its channel. Throwing, or a value that its
     * definition does not allow, fails the trial.
     */
    Map<String, Double> score(ScoringRequest request);

    /** Releases whatever the instance holds. */
    @Override
    default void close() {}
}
