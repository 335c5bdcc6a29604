package org.isacbench.harness.execution;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.scoring.detection.Ambiguity;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.SimulatedFrame;

/** Draws the frames of trials, for one thread. */
public final class FrameSource {
    private final int seed;
    private final Diagnostics diagnostics;
    private final Map<ConfiguredPlugin<ChannelModelProvider>, ChannelModel> models = new HashMap<>();

    public FrameSource(int seed, Diagnostics diagnostics) {
        this.seed = seed;
        this.diagnostics = diagnostics;
    }

    /** Creates every channel model now, so that bad settings stop a run before its first result. */
    public void start(List<SweepPoint> points) {
        points.forEach(point -> withModel(point, Function.identity()));
    }

    /**
     * Returns a trial's frame and truth.
     *
     * @throws InvalidInputException if the channel model cannot serve the scenario
     */
    public SimulatedFrame draw(Trial trial) {
        SweepPoint point = trial.point();
        SimulatedFrame drawn = withModel(
                point,
                model -> FrameSynthesizer.synthesize(point.scenario(), model, seed, trial.index(), diagnostics::warn));
        Ambiguity.warnings(drawn.frame()).forEach(diagnostics::warn);
        return drawn;
    }

    private <T> T withModel(SweepPoint point, Function<ChannelModel, T> use) {
        try {
            return use.apply(models.computeIfAbsent(
                    point.channel(), chosen -> chosen.provider().create(chosen.settings())));
        } catch (InvalidInputException e) {
            throw e.at(point.place());
        }
    }
}
