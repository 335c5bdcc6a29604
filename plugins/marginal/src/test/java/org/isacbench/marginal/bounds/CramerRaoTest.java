package org.isacbench.marginal.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.isacbench.api.BoundResult;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.Truth;
import org.isacbench.marginal.SmallScenes;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.Test;

class CramerRaoTest {
    private static double channelBound(boolean withData, SimulatedFrame simulated) {
        return ((BoundResult.Value) new CramerRao(withData).evaluate(simulated.frame(), simulated.truth()))
                .channelNmse();
    }

    @Test
    void theTrueModelReproducesTheTrueChannel() {
        SimulatedFrame simulated = SmallScenes.simulate(Map.of(), 2, 0);
        Observation observation = Observation.of(simulated.frame());
        PathModel model = CramerRao.trueModel(observation, simulated.truth());
        assertThat(model.dictionary(observation)
                        .channel(model.gains())
                        .squaredDistance(simulated.truth().channel()))
                .isLessThan(1e-15);
    }

    @Test
    void oneUnknownGainHasTheTextbookBound() {
        SimulatedFrame simulated =
                SmallScenes.simulate(Map.of("users", 1, "position_std_m", 0, "max_time_offset_samples", 0), 0, 0);
        assertThat(channelBound(false, simulated)).isCloseTo(0.1 / (16 * 24), withinPercentage(0.1));
    }

    @Test
    void dataLowerTheBound() {
        SimulatedFrame simulated = SmallScenes.simulate(Map.of(), 2, 0);
        assertThat(channelBound(true, simulated)).isLessThan(0.7 * channelBound(false, simulated));
    }

    @Test
    void saysWhyItDoesNotApply() {
        SimulatedFrame simulated = SmallScenes.simulate(Map.of(), 2, 0);
        Frame frame = simulated.frame();
        Truth truth = simulated.truth();
        Frame qpsk = new Frame(
                frame.radio(), frame.received(), frame.pilots(), frame.dataPower(), Modulation.QPSK, frame.priors());
        Truth diffuse = new Truth(
                truth.scene().withScatterers(List.of()),
                truth.channel(),
                truth.data(),
                truth.timeOffsetsS(),
                truth.noiseVariance());

        assertThat(new CramerRao(true).evaluate(qpsk, truth))
                .isEqualTo(new BoundResult.NotApplicable("the data are not Gaussian"));
        assertThat(new CramerRao(true).evaluate(frame, diffuse))
                .isEqualTo(new BoundResult.NotApplicable("the channel model has no point scatterers"));
    }
}
