package org.isacbench.harness.experiment;

import java.nio.file.Path;

/**
 * What training has left for an estimator at one point.
 *
 * @param file the stored model's absolute path; empty if there is none
 * @param failure why there is none
 */
public record PointModel(String file, String failure) {
    public static final PointModel NONE = failed("no model was trained for this point");

    public static PointModel in(Path file) {
        return new PointModel(file.toAbsolutePath().toString(), "");
    }

    public static PointModel failed(String reason) {
        return new PointModel("", reason);
    }

    public boolean exists() {
        return !file.isEmpty();
    }
}
