package org.isacbench.harness.execution;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.text.Failures;
import org.isacbench.simulation.SimulatedFrame;

/** One thread's share of a run: it draws each frame once and gives it to every estimator and bound. */
public final class TrialWorker implements WorkerPool.Worker {
    private final Experiment experiment;
    private final ResultSink sink;
    private final Diagnostics diagnostics;
    private final FrameSource frames;
    private final List<Contestant> contestants = new ArrayList<>();
    private boolean started;

    public TrialWorker(Experiment experiment, ResultSink sink, BooleanSupplier cancelled, Diagnostics diagnostics) {
        this.experiment = experiment;
        this.sink = sink;
        this.diagnostics = diagnostics;
        frames = new FrameSource(experiment.seed(), diagnostics);
        for (EstimatorSetup estimator : experiment.estimators()) {
            contestants.add(new EstimatorContestant(experiment, estimator, cancelled, diagnostics));
        }
        experiment.bounds().forEach(bound -> contestants.add(new BoundContestant(bound, diagnostics)));
    }

    /** Computes what the sink lacks of the trial with this {@linkplain Trial#numbered number}. */
    @Override
    public void perform(long task) throws IOException {
        Trial trial = Trial.numbered(experiment, task);
        List<Contestant> due = contestants.stream()
                .filter(contestant -> sink.wants(trial, contestant.label()))
                .toList();
        if (due.isEmpty()) {
            return;
        }
        if (!started) {
            frames.start(experiment.points());
            contestants.forEach(Contestant::start);
            started = true;
        }
        SimulatedFrame drawn;
        try {
            drawn = frames.draw(trial);
        } catch (InvalidInputException e) {
            throw e;
        } catch (RuntimeException e) {
            diagnostics.trace(e);
            for (Contestant contestant : due) {
                sink.accept(trial.failed(contestant.label(), "no frame was drawn: " + Failures.describe(e)));
            }
            return;
        }
        for (Contestant contestant : due) {
            sink.accept(contestant.compete(trial, drawn.frame(), drawn.truth()));
        }
    }

    @Override
    public void close() {
        contestants.forEach(Contestant::close);
    }
}
