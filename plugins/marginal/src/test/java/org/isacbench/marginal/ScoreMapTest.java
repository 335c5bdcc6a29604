package org.isacbench.marginal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.isacbench.numerics.geometry.Echo;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.signal.Dictionary;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.Test;

class ScoreMapTest {
    @Test
    void correlationsEqualThoseOfTheDictionary() {
        SimulatedFrame simulated = SmallScenes.simulate(Map.of("subcarriers", 120, "data_subcarriers", 40), 2, 0);
        Observation observation = Observation.of(simulated.frame());
        MarginalLikelihood likelihood =
                MarginalLikelihood.of(CramerRao.trueModel(observation, simulated.truth()), observation, 0.1);
        BeamGrid beams = new BeamGrid(observation.aperture().panel(), 2);
        List<DelayTransform> transforms =
                List.of(new DelayTransform(observation, 0), new DelayTransform(observation, 1));

        ScoreMap map = ScoreMap.of(likelihood, beams, transforms, new double[] {80, 93}, new int[] {9, 9})
                .get(1);

        PathModel model = likelihood.model();
        Echo probe = new Echo(
                beams.direction(30),
                93 + 5 * transforms.get(1).stepM() - model.geometry().directLengthM(1));
        PathModel probed = model.with(List.of(new PathModel.Birth(probe, 1, Complex.ZERO, 0)));
        Dictionary dictionary = probed.dictionary(observation);
        Complex expected = dictionary
                .respond(probed.gains())
                .correlateResidual(likelihood.symbols())
                .get(model.links().size());
        assertThat(map.correlations().get(30, 5).plus(expected.times(-1)).energy())
                .isLessThan(1e-16 * expected.energy());
    }
}
