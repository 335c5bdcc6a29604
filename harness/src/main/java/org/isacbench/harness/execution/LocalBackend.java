package org.isacbench.harness.execution;

import java.io.IOException;
import java.util.Iterator;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.isacbench.harness.plugins.PluginLoader;

/** Runs trials on this machine, with a runner for each thread. Runners stay warm from one call to the next. */
public final class LocalBackend implements Backend {
    private final int threads;
    private final Function<BooleanSupplier, TrialRunner> runners;
    private final Queue<TrialRunner> idle = new ConcurrentLinkedQueue<>();
    private volatile BooleanSupplier cancelled = () -> false;

    private LocalBackend(int threads, Function<BooleanSupplier, TrialRunner> runners) {
        this.threads = threads;
        this.runners = runners;
    }

    /**
     * Describes a backend.
     *
     * @param isolate whether estimators get JVMs of their own even if the experiment limits no memory
     * @param loader how those JVMs load plugins
     */
    public static Factory factory(int threads, boolean isolate, Class<? extends PluginLoader> loader) {
        return (experiment, diagnostics) -> new LocalBackend(
                threads,
                cancelled -> isolate || experiment.controls().memoryLimitMb() > 0
                        ? new IsolatedTrials(experiment, loader, cancelled, diagnostics)
                        : new LocalTrials(experiment, cancelled, diagnostics));
    }

    @Override
    public void run(Iterator<TrialOrder> orders, ResultSink sink) {
        WorkerPool.run(threads, orders, signal -> {
            cancelled = signal;
            TrialRunner runner =
                    Objects.requireNonNullElseGet(idle.poll(), () -> runners.apply(() -> cancelled.getAsBoolean()));
            return new WorkerPool.Worker<TrialOrder>() {
                @Override
                public void perform(TrialOrder order) throws IOException {
                    runner.run(order, sink);
                }

                @Override
                public void close() {
                    if (signal.getAsBoolean()) {
                        runner.close();
                    } else {
                        idle.add(runner);
                    }
                }
            };
        });
    }

    @Override
    public int parallelism() {
        return Math.min(threads, Runtime.getRuntime().availableProcessors());
    }

    @Override
    public void close() {
        for (TrialRunner runner = idle.poll(); runner != null; runner = idle.poll()) {
            runner.close();
        }
    }
}
