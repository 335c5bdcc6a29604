package org.isacbench.harness.cli;

import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.execution.ClusterService;
import org.isacbench.harness.execution.LocalBackend;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.store.RedoPolicy;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that fill a run's folder. */
final class ExecutionOptions {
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
        return ClusterService.installed()
                .orElseThrow(() -> new InvalidInputException("this copy of isacbench has no Spark; in a checkout, run "
                        + "'mvn -Pspark -DskipTests package' and use the copy in harness-spark/target/isacbench"))
                .factory(new ClusterService.Request(master, isolate, loader, debug, console::say));
    }

    RedoPolicy redo() {
        return new RedoPolicy(recompute, retryFailed);
    }
}
