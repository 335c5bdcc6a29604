package org.isacbench.harness.execution;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.ScoringRequest;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Truth;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.metrics.SceneMap;
import org.isacbench.harness.metrics.Scores;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.selfcheck.SelfCheck;
import org.isacbench.harness.text.Failures;
import org.isacbench.simulation.RandomStreams;

/** Gives an estimator a frame and the side information that it declared, and scores its answer. */
final class EstimatorContestant implements Contestant {
    /** Warming up ends early once it has taken this long, by when Java has compiled the hot loops. */
    private static final double WARM_UP_S = 1;

    /** Code that is not compiled yet must not fail a limit that it would later meet. */
    private static final double COLD_GRACE_S = 2;

    private final Experiment experiment;
    private final EstimatorSetup setup;
    private final ModelRunners runners;
    private final Consumer<CallOutcome.Success> observer;
    private final Diagnostics diagnostics;
    private final List<FurtherScorer> scorers;
    private boolean warm;

    EstimatorContestant(
            Experiment experiment,
            EstimatorSetup setup,
            BooleanSupplier cancelled,
            Diagnostics diagnostics,
            Consumer<CallOutcome.Success> observer) {
        this.experiment = experiment;
        this.setup = setup;
        this.observer = observer;
        this.diagnostics = diagnostics;
        scorers = experiment.metrics().stream()
                .map(metric -> new FurtherScorer(metric, diagnostics))
                .toList();
        runners = new ModelRunners(setup, experiment.controls().timeLimitS(), cancelled, diagnostics);
    }

    @Override
    public String label() {
        return setup.label();
    }

    @Override
    public void start() {
        scorers.forEach(FurtherScorer::start);
        runners.start(experiment.points());
    }

    @Override
    public TrialResult compete(Trial trial, Frame frame, Truth truth) {
        Optional<String> refusal = Applicability.refusal(setup, frame, truth);
        if (refusal.isPresent()) {
            return trial.notApplicable(label(), refusal.get());
        }
        Optional<String> untrained = runners.failureAt(trial.point());
        if (untrained.isPresent()) {
            return trial.failed(label(), untrained.get());
        }
        ConvergenceRecorder recorder = new ConvergenceRecorder(frame, truth);
        EstimationRequest.Builder request = request(trial, frame, truth);
        if (experiment.convergence()) {
            request.onIteration(recorder);
        }
        CallOutcome outcome = warmUp(trial, frame, truth)
                .orElseGet(() -> runners.at(trial.point()).estimate(request));
        if (outcome instanceof CallOutcome.Success success) {
            CallOutcome.Success net = success.withCost(success.cost().minus(recorder.cost()));
            Applicability.caveat(setup, frame, success.estimate()).ifPresent(diagnostics::warn);
            observer.accept(net);
            return score(trial, net, recorder, frame, truth);
        }
        Throwable cause = ((CallOutcome.Failure) outcome).cause();
        if (cause instanceof OutOfMemoryError exhausted) {
            throw exhausted;
        }
        return trial.failed(label(), Failures.describe(cause));
    }

    /** Rehearses on the first frame itself, so that a failure here is that trial's and spoils no other. */
    private Optional<CallOutcome> warmUp(Trial trial, Frame frame, Truth truth) {
        double spentS = 0;
        for (int call = 0; !warm && call < experiment.controls().warmUp() && spentS < WARM_UP_S; call++) {
            CallOutcome outcome = runners.at(trial.point()).rehearse(request(trial, frame, truth), COLD_GRACE_S);
            if (!(outcome instanceof CallOutcome.Success success)) {
                return Optional.of(outcome);
            }
            spentS += success.cost().wallS();
        }
        warm = true;
        return Optional.empty();
    }

    private TrialResult score(
            Trial trial, CallOutcome.Success success, ConvergenceRecorder recorder, Frame frame, Truth truth) {
        Map<String, Double> values =
                new LinkedHashMap<>(Scores.of(success.estimate(), success.runtimeS(), frame, truth));
        if (!values.values().stream().allMatch(Double::isFinite)) {
            return trial.failed(label(), "the estimate is so large that its error overflows");
        }
        values.putAll(new SelfCheck(success.estimate(), frame).values());
        int builtIn = values.size();
        for (FurtherScorer scorer : scorers) {
            Optional<String> failure = scorer.addTo(values, new ScoringRequest(success.estimate(), frame, truth));
            if (failure.isPresent()) {
                return trial.failed(label(), failure.get());
            }
        }
        if (values.size() == builtIn && !Scores.canJudge(success.estimate(), truth)) {
            return trial.notApplicable(
                    label(), "it gives neither channel nor data, and this scene has no truth for what it gives");
        }
        if (success.completed()) {
            values.put(Scores.STANDARD_DETECTOR, 1.0);
        }
        values.putAll(success.cost().resources());
        TrialResult result = trial.scored(label(), values, recorder.curves());
        return SceneMap.of(success.estimate(), truth.scene())
                .filter(map -> trial.index() < SceneMap.TRIALS)
                .map(result::withMap)
                .orElse(result);
    }

    private EstimationRequest.Builder request(Trial trial, Frame frame, Truth truth) {
        return EstimationRequest.builder(frame)
                .random(RandomStreams.of(experiment.seed(), trial.index(), "estimator"))
                .sideInformation(SideInformation.of(truth, setup.sideInformationKinds()));
    }

    @Override
    public void close() {
        scorers.forEach(FurtherScorer::close);
        runners.close();
    }
}
