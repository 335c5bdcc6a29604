package org.isacbench.distribution;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * What a release wrote, and what was built against it. These files stand for users' own, so never write them again.
 * "Marking a release" in docs/plugins.md says what its folder holds.
 *
 * @param estimator the first of its study, whose estimate of trial 0 at 10 dB is stored
 */
record Release(String version, String estimator) {
    static Stream<Release> all() {
        return Stream.of(new Release("1.0.0", "marginal-ml"), new Release("1.1.0", "turbo-sbl"));
    }

    /** Returns those with a file or folder that earlier ones could not make. */
    static Stream<Release> having(String name) {
        return all().filter(release -> Files.exists(release.file(name)));
    }

    Path file(String name) {
        return Path.of("src/test/resources/releases", version, name).toAbsolutePath();
    }

    @Override
    public String toString() {
        return version;
    }
}
