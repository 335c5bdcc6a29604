package org.isacbench.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;
import org.isacbench.api.Truth;
import org.junit.jupiter.api.Test;

class TrainingFramesTest {
    private static final Scenario SMALL = Scenario.of(Map.of(
            "users", 1, "array_shape", List.of(1, 1), "subcarriers", 4, "pilots_per_user", 2, "data_subcarriers", 2));

    private static final ChannelModel RANDOM = request -> Scene.of(
            ComplexCube.of(new Shape(1, 4, 1), request.random().doubles(4).toArray(), new double[4]));

    /** Adds a number from each of the streams of the scene, the clock, the data and the noise. */
    private static void addDraws(List<Double> seen, Frame frame, Truth truth) {
        seen.add(truth.channel().re(0, 0, 0));
        seen.add(truth.timeOffsetsS().get(0));
        seen.add(truth.data().energy());
        seen.add(frame.received().energy());
    }

    @Test
    void noTrainingFrameSharesAStreamWithATestFrameOfAnySeed() {
        List<Double> seen = new ArrayList<>();
        for (int seed : new int[] {Integer.MIN_VALUE, -2, -1, 0, 1, 2, Integer.MAX_VALUE}) {
            TrainingFrames training = new TrainingFrames(SMALL, RANDOM, seed, 50, warning -> {});
            for (int index = 0; index < 50; index++) {
                SimulatedFrame test = FrameSynthesizer.synthesize(SMALL, RANDOM, seed, index);
                addDraws(seen, test.frame(), test.truth());
                addDraws(
                        seen, training.draw(index).frame(), training.draw(index).truth());
            }
            assertThat(training.draw(7).frame().received())
                    .isEqualTo(training.draw(7).frame().received());
        }

        assertThat(Set.copyOf(seen)).hasSize(7 * 50 * 2 * 4);
    }
}
