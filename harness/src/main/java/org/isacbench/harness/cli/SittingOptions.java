package org.isacbench.harness.cli;

import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.execution.Cluster;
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

    Backend.Factory onSpark(String master, Class<? extends PluginLoader> loader, boolean debug, Console console) {
        if (threads.isGiven()) {
            throw new InvalidInputException("--threads does not go with --spark, which uses the executors' cores; "
                    + "limit those with --spark 'local[N]' or the Spark setting spark.cores.max");
        }
        return Cluster.installed()
                .orElseThrow(() -> new InvalidInputException("this copy of isacbench has no Spark; in a checkout, run "
                        + "'mvn -Pspark -DskipTests package' and use the copy in harness-spark/target/isacbench"))
                .factory(new Cluster.Request(master, isolate, loader, debug, console::say));
    }

    Redo redo() {
        return new Redo(recompute, retryFailed);
    }
}
