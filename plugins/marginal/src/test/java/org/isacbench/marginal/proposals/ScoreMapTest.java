package org.isacbench.marginal.proposals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.marginal.SmallScenes;
import org.isacbench.marginal.bounds.CramerRao;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.geometry.Echo;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.Aperture;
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
        DelayTransform transform = new DelayTransform(observation, 1);
        Map<Integer, Complex> atSixthDelay = new HashMap<>();

        new ScoreMap(likelihood, beams)
                .scan(1, transform, 93, 9, (cell, dopplerHz, byDelay) -> atSixthDelay.put(cell, byDelay.get(5)));

        PathModel model = likelihood.model();
        Echo probe = new Echo(
                beams.direction(30),
                93 + 5 * transform.stepM() - model.geometry().directDelayM(1));
        PathModel probed = model.with(List.of(new PathModel.Birth(probe, 1, Complex.ZERO, 0)));
        Dictionary dictionary = probed.dictionary(observation);
        Complex expected = dictionary
                .respond(probed.gains())
                .correlateResidual(likelihood.symbols())
                .get(model.links().size());
        assertThat(atSixthDelay.get(30).plus(expected.times(-1)).energy()).isLessThan(1e-16 * expected.energy());
    }

    @Test
    void powersFromLagsEqualTheQuadraticForms() {
        Panel panel = new Panel(3, 4);
        Aperture aperture = new Aperture(panel);
        ComplexMatrix sources = aperture.steer(List.of(new Direction(0.3, -0.5), new Direction(-0.1, 0.2)));
        ComplexMatrix matrix = ComplexMatrix.product(sources, MatrixForm.TRANSPOSE, sources, MatrixForm.CONJUGATE);
        BeamGrid beams = new BeamGrid(panel, 2);

        double[] powers = beams.powers(matrix, new Scratch());

        for (int cell = 0; cell < beams.size(); cell++) {
            assertThat(powers[cell])
                    .isCloseTo(
                            sources.dotRows(aperture.steer(beams.direction(cell)))
                                    .energy(),
                            within(1e-9));
        }
    }
}
