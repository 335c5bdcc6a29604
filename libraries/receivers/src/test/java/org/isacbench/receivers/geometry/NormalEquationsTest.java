package org.isacbench.receivers.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.isacbench.receivers.PathSamples;
import org.isacbench.receivers.paths.Observation;
import org.junit.jupiter.api.Test;

class NormalEquationsTest {
    private static NormalEquations zeros(PathModel model) {
        return new NormalEquations(new double[model.unknowns()][model.unknowns()], new double[model.unknowns()]);
    }

    @Property(tries = 6, seed = "1")
    void thePriorsTermsAreTheDerivativesOfTheirCost(@ForAll long seed, @ForAll boolean moving) {
        RandomGenerator random = new SplittableRandom(seed);
        PathModel model = MovingPaths.model(random, moving);
        double[] precisions = random.doubles(model.links().size(), 0.5, 3).toArray();
        NormalEquations equations = zeros(model).addPriors(model, precisions);
        double cost = NormalEquations.priorCost(model, precisions);

        for (int i = 0; i < model.unknowns(); i++) {
            double after = NormalEquations.priorCost(MovingPaths.nudged(model, i, 0.01), precisions);
            double before = NormalEquations.priorCost(MovingPaths.nudged(model, i, -0.01), precisions);
            boolean fixed = i < model.geometry().size() && model.geometry().isFixed(i);
            double[] row = new double[model.unknowns()];
            row[i] = fixed ? 1 : (after - 2 * cost + before) / 1e-4;
            assertThat(equations.descent()[i]).isCloseTo((before - after) / 0.02, within(1e-9));
            assertThat(equations.curvature()[i]).containsExactly(row, within(1e-8));
        }
    }

    @Test
    void dampingCostsHalfItsStrengthForAResolutionCell() {
        RandomGenerator random = new SplittableRandom(2);
        Observation observation = Observation.of(PathSamples.irregularFrame(random, 1e-7));
        PathModel model = MovingPaths.model(random, observation.frame().priors(), false);
        NormalEquations equations = zeros(model);
        double[][] damped = equations.damped(model, observation, 6);

        double[] cells = {2.0 / 3, 2.0 / 2, observation.delayCellM()};
        for (int i = 0; i < model.unknowns(); i++) {
            int place = i - model.geometry().firstOf(0);
            double cell = place >= 0 && i < model.gainIndex(0) ? cells[place % 3] : Double.POSITIVE_INFINITY;
            assertThat(damped[i][i]).isCloseTo(6 / (cell * cell), within(1e-12));
            assertThat(equations.curvature()[i]).containsOnly(0);
        }
    }
}
