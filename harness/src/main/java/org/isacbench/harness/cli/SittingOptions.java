package org.isacbench.harness.cli;

import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.execution.LocalBackend;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.store.Redo;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that fill a run's folder. */
final class SittingOptions {
    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Option(names = "--isolate", description = "Run each estimator in a JVM of its own.")
    private boolean isolate;

    @Option(names = "--recompute", description = "Set aside the results that a change has outdated, and redo them.")
    private boolean recompute;

    @Option(names = "--retry-failed", description = "Set aside the failed trials, and redo them.")
    private boolean retryFailed;

    Backend.Factory backend(Class<? extends PluginLoader> loader) {
        return LocalBackend.factory(threads.count(), isolate, loader);
    }

    Redo redo() {
        return new Redo(recompute, retryFailed);
    }
}
