package org.isacbench.harness.experiment;

import java.nio.file.Path;

/**
 * What training has left for an estimator at one point.
 *
 * @param file the stored model's absolute path; empty if there is none
 * @param failure why there is none
 */
public record TrainedModel(String file, String failure) {
    public static final TrainedModel NONE = failed("no model was trained for this point");

    public static TrainedModel in(Path file) {
        return new TrainedModel(file.toAbsolutePath().toString(), "");
    }

    public static TrainedModel failed(String reason) {
        return new TrainedModel("", reason);
    }

    public boolean exists() {
        return !file.isEmpty();
    }
}
