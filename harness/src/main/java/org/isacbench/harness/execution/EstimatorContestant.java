package org.isacbench.harness.execution;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Truth;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.metrics.SceneMap;
import org.isacbench.harness.metrics.Scores;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.text.Failures;
import org.isacbench.simulation.RandomStreams;

/** Gives an estimator a frame and the side information that it declared, and scores its answer. */
final class EstimatorContestant implements Contestant {
    private final Experiment experiment;
    private final EstimatorSetup setup;
    private final EstimatorRunner runner;

    EstimatorContestant(
            Experiment experiment, EstimatorSetup setup, BooleanSupplier cancelled, Diagnostics diagnostics) {
        this.experiment = experiment;
        this.setup = setup;
        runner = new EstimatorRunner(setup, cancelled, diagnostics);
    }

    @Override
    public String label() {
        return setup.label();
    }

    @Override
    public void start() {
        runner.start();
    }

    @Override
    public TrialResult compete(Trial trial, Frame frame, Truth truth) {
        Map<String, List<Double>> convergence = new LinkedHashMap<>();
        AtomicLong listeningNanos = new AtomicLong();
        EstimationRequest.Builder request = request(trial, frame, truth);
        if (experiment.convergence()) {
            request.onIteration(offer -> {
                long start = System.nanoTime();
                Estimate step = offer.get();
                EstimateChecks.check(step, frame);
                Scores.ofIteration(step, truth)
                        .forEach((field, value) -> convergence
                                .computeIfAbsent(field, unused -> new ArrayList<>())
                                .add(value));
                listeningNanos.addAndGet(System.nanoTime() - start);
            });
        }
        Outcome outcome = runner.estimate(request);
        if (outcome instanceof Outcome.Success success) {
            double runtimeS = success.runtimeS() - listeningNanos.get() / 1e9;
            TrialResult result =
                    trial.scored(label(), Scores.of(success.estimate(), runtimeS, frame, truth), convergence);
            return SceneMap.of(success.estimate(), truth.scene())
                    .filter(map -> trial.index() < SceneMap.TRIALS)
                    .map(result::withMap)
                    .orElse(result);
        }
        return trial.failed(label(), Failures.describe(((Outcome.Failure) outcome).cause()));
    }

    private EstimationRequest.Builder request(Trial trial, Frame frame, Truth truth) {
        return EstimationRequest.builder(frame)
                .random(RandomStreams.of(experiment.seed(), trial.index(), "estimator"))
                .sideInformation(
                        SideInformation.of(truth, setup.joint().provider().sideInformation()));
    }

    @Override
    public void close() {
        runner.close();
    }
}
