package org.isacbench.harness.store;

import java.util.Map;

/**
 * Says which model is behind an estimator's results at a point.
 *
 * @param estimator its label
 * @param file a name in the run's {@link ModelStore#FOLDER}
 */
public record ModelUse(
        String estimator, Map<String, Object> point, String file, String sha256, int frames, double trainingS) {
    /** A folder may come from anybody, and must not name files outside itself. */
    public ModelUse {
        if (!file.matches("[\\w-]+\\.model")) {
            throw new IllegalArgumentException("not a model's name: " + file);
        }
    }
}
