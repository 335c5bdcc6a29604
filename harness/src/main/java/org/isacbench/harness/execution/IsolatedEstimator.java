package org.isacbench.harness.execution;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.store.ResultLines;
import org.isacbench.harness.text.Failures;
import org.jspecify.annotations.Nullable;

/** An estimator in a JVM of its own, which is replaced when it dies, freezes or is spoilt. */
final class IsolatedEstimator implements AutoCloseable {
    /** The JVM enforces the time limit itself. Only if it is silent for this much longer is it taken to be frozen. */
    private static final double FROZEN_AFTER_S = 10;

    private static final double START_SILENCE_S = 120;

    private final Experiment experiment;
    private final String label;
    private final Class<? extends PluginLoader> loader;
    private final BooleanSupplier cancelled;
    private final Diagnostics diagnostics;
    private @Nullable ChildJvm jvm;
    private boolean spoilt;

    /** Takes an experiment with one estimator. */
    IsolatedEstimator(
            Experiment experiment,
            Class<? extends PluginLoader> loader,
            BooleanSupplier cancelled,
            Diagnostics diagnostics) {
        this.experiment = experiment;
        this.loader = loader;
        this.cancelled = cancelled;
        this.diagnostics = diagnostics;
        label = experiment.estimators().get(0).label();
    }

    /** Starts the JVM unless it runs, and throws if the settings are refused or it ends before it is ready. */
    ChildJvm start() throws IOException {
        if (jvm != null) {
            return jvm;
        }
        ChildJvm started = new ChildJvm(experiment.controls().memoryLimitMb());
        jvm = started;
        spoilt = false;
        started.send(RemoteSetup.of(experiment, loader));
        Optional<ChildMessage> answer = await(started, START_SILENCE_S);
        if (answer.isEmpty() || answer.get().kind() != ChildMessage.Kind.READY) {
            throw new IOException("'" + label + "' did not start: " + ending(started));
        }
        return started;
    }

    TrialResult evaluate(TrialOrder order) throws IOException {
        Trial trial = order.in(experiment);
        String reason = "";
        // Only a second death counts: the first may be a signal that is about to end the run too, or a lack of memory
        // on the machine, and would be stored as the estimator's failure.
        for (int attempt = 0; attempt < 2; attempt++) {
            ChildJvm running = start();
            running.send(new TrialOrder(order.point(), order.trial(), List.of(label)));
            double limitS = experiment.controls().timeLimitS();
            Optional<ChildMessage> answer = await(running, limitS + FROZEN_AFTER_S);
            if (answer.isEmpty()) {
                close();
                return trial.failed(label, Failures.describe(new TimeLimitException(limitS)));
            }
            if (answer.get().kind() == ChildMessage.Kind.RESULT) {
                if (spoilt) {
                    close();
                }
                return ResultLines.parse(answer.get().text());
            }
            reason = ending(running);
        }
        return trial.failed(label, reason);
    }

    private String ending(ChildJvm ended) {
        jvm = null;
        int status = ended.exitStatus();
        return status == TrialServer.OUT_OF_MEMORY
                ? SharedHeap.describe(new OutOfMemoryError("in its own JVM"), experiment.controls())
                : "its JVM ended with exit status " + status;
    }

    /** Handles messages until one ends the wait, and returns that; none if the JVM has frozen. */
    private Optional<ChildMessage> await(ChildJvm running, double silenceS) throws IOException {
        while (true) {
            Optional<ChildMessage> next = running.receive(silenceS, cancelled);
            if (next.isEmpty()) {
                return next;
            }
            String text = next.get().text();
            switch (next.get().kind()) {
                case ALIVE -> {}
                case SPOILT -> spoilt = true;
                case WARNING -> diagnostics.warn(text);
                case TRACE -> diagnostics.trace(new IllegalStateException("in the JVM of '" + label + "': " + text));
                case REFUSED -> throw new InvalidInputException(text);
                case BROKEN -> throw new IOException("the JVM of '" + label + "' failed: " + text);
                case READY, RESULT, END -> {
                    return next;
                }
            }
        }
    }

    @Override
    public void close() {
        if (jvm != null) {
            jvm.close();
            jvm = null;
        }
    }
}
