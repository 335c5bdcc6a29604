package org.isacbench.harness.execution;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.TrainingFrame;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.simulation.TrainingFrames;

/** Draws an experiment's training frames for one thread. They take some of its points in turn. */
public final class TrainingSource {
    private final Experiment experiment;
    private final List<SweepPoint> points;
    private final Consumer<String> warnings;
    private final Map<SweepPoint, TrainingFrames> sources = new HashMap<>();

    public TrainingSource(Experiment experiment, List<SweepPoint> points, Consumer<String> warnings) {
        this.experiment = experiment;
        this.points = points;
        this.warnings = warnings;
    }

    public SweepPoint pointOf(int index) {
        return points.get(index % points.size());
    }

    public TrainingFrame draw(int index) {
        TrainingFrames frames = sources.computeIfAbsent(pointOf(index), this::open);
        try {
            return frames.draw(index);
        } catch (InvalidInputException e) {
            throw e.at(pointOf(index).place());
        }
    }

    private TrainingFrames open(SweepPoint point) {
        // No run can see what an outside model was trained on, so only the user can keep the two apart.
        if (point.splitsByTrials(experiment.trials())) {
            warnings.accept(
                    "these training frames use the stored channels that " + experiment.trials()
                            + " trials leave, so a run with more would test on them; fix the split with the channel's training_drops");
        }
        return new TrainingFrames(
                point.scenario(),
                point.channel().provider().create(point.channel().settings()),
                experiment.seed(),
                experiment.trials(),
                warnings);
    }
}
