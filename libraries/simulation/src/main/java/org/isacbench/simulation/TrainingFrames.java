package org.isacbench.simulation;

import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.TrainingFrame;

/** The frames that estimators may learn from. Each depends on the scenario, the model, the seed and its index alone. */
public final class TrainingFrames {
    /** Test frames have seeds of 32 bits, so none has a seed that is this far from another's. */
    private static final long BEYOND_TEST_SEEDS = 1L << 40;

    private final Scenario scenario;
    private final ChannelModel model;
    private final long seed;
    private final Consumer<String> warnings;

    /** Takes the model and the seed of the test frames, and the number of those. */
    public TrainingFrames(Scenario scenario, ChannelModel model, int seed, int testTrials, Consumer<String> warnings) {
        this.scenario = scenario;
        this.model = model.forTraining(() -> testTrials);
        this.seed = BEYOND_TEST_SEEDS + seed;
        this.warnings = warnings;
    }

    public TrainingFrame draw(int index) {
        SimulatedFrame drawn = FrameSynthesizer.synthesize(scenario, model, seed, index, warnings);
        return new TrainingFrame(drawn.frame(), drawn.truth());
    }

    /** Returns a new generator for the trainer's own use. */
    public RandomGenerator random() {
        return RandomStreams.of(seed, 0, "trainer");
    }
}
