package org.isacbench.harness.execution;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.text.Failures;
import org.isacbench.simulation.SimulatedFrame;

/** Computes trials in this JVM: it draws each frame once and gives it to every estimator and bound. */
final class LocalTrials implements TrialRunner {
    private final Experiment experiment;
    private final Diagnostics diagnostics;
    private final FrameSource frames;
    private final Map<String, Evaluator> evaluators = new LinkedHashMap<>();
    private final Set<String> started = new HashSet<>();

    LocalTrials(Experiment experiment, BooleanSupplier cancelled, Diagnostics diagnostics) {
        this.experiment = experiment;
        this.diagnostics = diagnostics;
        frames = new FrameSource(experiment.seed(), diagnostics);
        for (EstimatorSetup setup : experiment.estimators()) {
            evaluators.put(
                    setup.label(), new EstimatorEvaluator(experiment, setup, cancelled, diagnostics, success -> {}));
        }
        experiment.bounds().forEach(bound -> evaluators.put(bound.id(), new BoundEvaluator(bound, diagnostics)));
    }

    /** Does the slow start-up of those that lack it, so that bad settings stop a run before its first result. */
    void start(List<String> labels) {
        if (started.isEmpty()) {
            frames.start(experiment.points());
        }
        for (String label : labels) {
            if (started.add(label)) {
                evaluator(label).start();
            }
        }
    }

    @Override
    public void run(TrialOrder order, ResultSink sink) throws IOException {
        start(order.labels());
        Trial trial = order.in(experiment);
        SimulatedFrame drawn;
        try {
            drawn = SharedHeap.use(() -> frames.draw(trial));
        } catch (InvalidInputException e) {
            throw e;
        } catch (RuntimeException e) {
            diagnostics.trace(e);
            for (String label : order.labels()) {
                sink.accept(trial.failed(label, "no frame was drawn: " + Failures.describe(e)));
            }
            return;
        }
        for (String label : order.labels()) {
            TrialResult result = evaluate(evaluator(label), trial, drawn);
            SharedHeap.use(() -> {
                sink.accept(result);
                return result;
            });
        }
    }

    private TrialResult evaluate(Evaluator evaluator, Trial trial, SimulatedFrame drawn) throws IOException {
        try {
            return SharedHeap.use(() -> evaluator.evaluate(trial, drawn.frame(), drawn.truth()));
        } catch (OutOfMemoryError e) {
            return trial.failed(evaluator.label(), SharedHeap.describe(e, experiment.controls()));
        }
    }

    private Evaluator evaluator(String label) {
        return Objects.requireNonNull(evaluators.get(label), label);
    }

    @Override
    public void close() {
        evaluators.values().forEach(Evaluator::close);
    }
}
