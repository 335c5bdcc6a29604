package org.isacbench.marginal.proposals;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.api.Panel;
import org.isacbench.marginal.SmallScenes;
import org.isacbench.marginal.bounds.CramerRao;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.receivers.geometry.Echo;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.scan.BeamScan;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.Test;

class ScoreMapTest {
    @Test
    void correlationsEqualThoseOfTheDictionary() {
        SimulatedFrame simulated = SmallScenes.simulate(Map.of("subcarriers", 120, "data_subcarriers", 40), 2, 0);
        Observation observation = Observation.of(simulated.frame());
        MarginalLikelihood likelihood =
                MarginalLikelihood.of(CramerRao.trueModel(observation, simulated.truth()), observation, 0.1);
        Panel panel = observation.aperture().panel();
        BeamScan beams = new BeamScan(panel, PointGrid.directions(panel, 2));
        ScoreMap.Delays delays = ScoreMap.Delays.of(observation, 1, stepM -> 90);
        Map<Integer, Complex> atSixthDelay = new HashMap<>();

        new ScoreMap(likelihood, beams)
                .scan(delays, 93, (cell, dopplerHz, byDelay) -> atSixthDelay.put(cell, byDelay.get(5)));

        PathModel model = likelihood.model();
        Echo probe = new Echo(
                beams.direction(30), 93 + 5 * delays.stepM() - model.geometry().directDelayM(1));
        PathModel probed = model.with(List.of(new PathModel.Birth(probe, 1, Complex.ZERO, 0)));
        Dictionary dictionary = probed.dictionary(observation);
        Complex expected = dictionary
                .respond(probed.gains())
                .correlateResidual(likelihood.symbols())
                .get(model.links().size());
        assertThat(atSixthDelay.get(30).plus(expected.times(-1)).energy()).isLessThan(1e-16 * expected.energy());
    }
}
