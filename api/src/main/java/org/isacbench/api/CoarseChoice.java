package org.isacbench.api;

import java.util.Map;

/**
 * A coarse estimator named by id, so that plugins need not link to each other.
 *
 * @param id the coarse estimator's id
 * @param settings values of its parameters, by name
 */
public record CoarseChoice(String id, Map<String, Object> settings) {
    public CoarseChoice {
        settings = Map.copyOf(settings);
    }

    /** Returns the choice of an estimator with its default settings. */
    public static CoarseChoice of(String id) {
        return new CoarseChoice(id, Map.of());
    }
}
