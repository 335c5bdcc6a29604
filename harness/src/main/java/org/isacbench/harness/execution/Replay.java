package org.isacbench.harness.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.text.Failures;
import org.isacbench.simulation.SimulatedFrame;

/** Computes one trial as a run does, and shows what a run discards: the frame, the truth and the estimates. */
public final class Replay {
    private final Experiment experiment;
    private final Trial trial;
    private final Diagnostics diagnostics;
    private final SimulatedFrame drawn;

    /** An estimator's or a bound's result, and the estimate behind it if there is one. */
    public record Answer(TrialResult result, Optional<CallOutcome.Success> success) {}

    public Replay(Experiment experiment, Trial trial, Diagnostics diagnostics) {
        this.experiment = experiment;
        this.trial = trial;
        this.diagnostics = diagnostics;
        drawn = new FrameSource(experiment.seed(), diagnostics).draw(trial);
    }

    public SimulatedFrame drawn() {
        return drawn;
    }

    public Answer answer(String label) {
        Experiment alone = experiment.restrictedTo(List.of(label));
        List<CallOutcome.Success> successes = new ArrayList<>();
        try (Evaluator evaluator = alone.estimators().isEmpty()
                ? new BoundEvaluator(alone.bounds().get(0), diagnostics)
                : new EstimatorEvaluator(alone, alone.estimators().get(0), () -> false, diagnostics, successes::add)) {
            evaluator.start();
            TrialResult result = evaluator.evaluate(trial, drawn.frame(), drawn.truth());
            return new Answer(result, successes.stream().findFirst());
        } catch (OutOfMemoryError e) {
            return new Answer(trial.failed(label, Failures.describe(e)), Optional.empty());
        }
    }
}
