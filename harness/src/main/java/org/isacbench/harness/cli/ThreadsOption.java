package org.isacbench.harness.cli;

import org.isacbench.api.Parameter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --threads} option. */
final class ThreadsOption {
    private static final Parameter<Integer> THREADS = Parameter.integer("threads", 1, 1, 4096, "Worker threads");

    @Option(names = "--threads", paramLabel = "N", description = "Frames to work on at once (default: all cores).")
    private @Nullable Integer threads;

    int count() {
        return THREADS.parse(threads == null ? Runtime.getRuntime().availableProcessors() : threads);
    }

    boolean isGiven() {
        return threads != null;
    }
}
