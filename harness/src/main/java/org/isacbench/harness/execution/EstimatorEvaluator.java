package org.isacbench.harness.execution;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.ScoringRequest;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Truth;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.metrics.BuiltInMetrics;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.RangeDopplerMap;
import org.isacbench.harness.metrics.SceneMap;
import org.isacbench.harness.metrics.Scores;
import org.isacbench.harness.metrics.TargetScores;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.text.Failures;
import org.isacbench.scoring.detection.Detection;
import org.isacbench.scoring.selfcheck.SelfCheck;
import org.isacbench.simulation.RandomStreams;

/** Gives an estimator a frame and the side information that it declared, and scores its answer. */
final class EstimatorEvaluator implements Evaluator {
    /** Warming up ends early after so long for each call that it may make, so that a slow estimator makes fewer. */
    private static final double WARM_UP_S_PER_CALL = 0.2;

    private static final double LEAST_WARM_UP_S = 1;

    /** Code that is not compiled yet must not fail a limit that it would later meet. */
    private static final double COLD_GRACE_S = 2;

    private final Experiment experiment;
    private final EstimatorSetup setup;
    private final ModelRunners runners;
    private final Consumer<CallOutcome.Success> observer;
    private final Diagnostics diagnostics;
    private final Map<String, Settings> builtInSettings;
    private final List<PluginMetricScorer> scorers;
    private final CompilerWatch compiler = new CompilerWatch(CompilerWatch.Meters::now);
    private boolean rehearsed;

    EstimatorEvaluator(
            Experiment experiment,
            EstimatorSetup setup,
            BooleanSupplier cancelled,
            Diagnostics diagnostics,
            Consumer<CallOutcome.Success> observer) {
        this.experiment = experiment;
        this.setup = setup;
        this.observer = observer;
        this.diagnostics = diagnostics;
        builtInSettings = experiment.metrics().stream()
                .filter(ConfiguredPlugin::isBuiltIn)
                .collect(Collectors.toMap(ConfiguredPlugin::id, ConfiguredPlugin::settings));
        scorers = experiment.metrics().stream()
                .filter(metric -> !metric.isBuiltIn())
                .map(metric -> new PluginMetricScorer(metric, diagnostics))
                .toList();
        runners = new ModelRunners(setup, experiment.controls().timeLimitS(), cancelled, diagnostics);
    }

    @Override
    public String label() {
        return setup.label();
    }

    @Override
    public void start() {
        scorers.forEach(PluginMetricScorer::start);
        runners.start(experiment.points());
    }

    @Override
    public TrialResult evaluate(Trial trial, Frame frame, Truth truth) {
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
        Optional<CallOutcome> failedRehearsal = warmUp(trial, frame, truth);
        boolean steady = compiler.isSteady();
        CallOutcome outcome =
                failedRehearsal.orElseGet(() -> runners.at(trial.point()).estimate(request));
        if (outcome instanceof CallOutcome.Success success) {
            CallOutcome.Success net = success.withCost(success.cost().minus(recorder.cost()));
            Applicability.caveat(setup, frame, success.estimate()).ifPresent(diagnostics::warn);
            observer.accept(net);
            return score(trial, net, steady, recorder, frame, truth);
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
        int calls = rehearsed ? 0 : experiment.controls().warmUp();
        double allowedS = Math.max(LEAST_WARM_UP_S, WARM_UP_S_PER_CALL * calls);
        for (int call = 0; call < calls && spentS < allowedS && !compiler.isSteady(); call++) {
            CallOutcome outcome = runners.at(trial.point()).rehearse(request(trial, frame, truth), COLD_GRACE_S);
            if (!(outcome instanceof CallOutcome.Success success)) {
                return Optional.of(outcome);
            }
            spentS += success.cost().wallS();
        }
        rehearsed = true;
        return Optional.empty();
    }

    private TrialResult score(
            Trial trial,
            CallOutcome.Success success,
            boolean steady,
            ConvergenceRecorder recorder,
            Frame frame,
            Truth truth) {
        ScoringRequest request = new ScoringRequest(success.estimate(), frame, truth);
        Map<String, Double> values = new LinkedHashMap<>(Scores.of(request, success.runtimeS(), builtInSettings));
        if (!values.values().stream().allMatch(Double::isFinite)) {
            return trial.failed(label(), "the estimate is so large that its error overflows");
        }
        values.putAll(new SelfCheck(success.estimate(), frame).values());
        int builtIn = values.size();
        for (PluginMetricScorer scorer : scorers) {
            Optional<String> failure = scorer.addTo(values, request);
            if (failure.isPresent()) {
                return trial.failed(label(), failure.get());
            }
        }
        if (values.size() == builtIn && !Scores.canJudge(success.estimate(), frame, truth)) {
            return trial.notApplicable(
                    label(), "it gives neither channel nor data, and this scene has no truth for what it gives");
        }
        if (success.completed()) {
            values.put(Scores.STANDARD_DETECTOR, 1.0);
        }
        values.putAll(success.cost().resources());
        if (!steady && success.estimate().runtimeS().isEmpty()) {
            values.put(Metric.COLD, 1.0);
        }
        TrialResult plain = trial.scored(label(), values, recorder.curves());
        TrialResult result = TargetScores.of(request, BuiltInMetrics.TARGETS.settingsAmong(builtInSettings))
                .map(TargetScores::detections)
                .map(detections -> trial.index() > 0
                        ? detections
                        : detections.withMap(RangeDopplerMap.of(
                                frame,
                                Detection.sought(frame, truth),
                                success.estimate().paths().orElseThrow())))
                .map(plain::withDetections)
                .orElse(plain);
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
        scorers.forEach(PluginMetricScorer::close);
        runners.close();
    }
}
