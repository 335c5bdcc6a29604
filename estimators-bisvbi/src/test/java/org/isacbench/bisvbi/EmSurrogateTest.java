package org.isacbench.bisvbi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.receivers.PathSamples;
import org.isacbench.receivers.geometry.ChannelDerivatives;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.junit.jupiter.api.Test;

class EmSurrogateTest {
    private record Problem(Observation observation, PathModel model, List<SymbolPosterior> symbols) {
        static Problem of(long seed, boolean freeOffsets) {
            RandomGenerator random = new SplittableRandom(seed);
            Observation observation = Observation.of(PathSamples.irregularFrame(random, freeOffsets ? 1e-7 : 0));
            PathModel model = PathSamples.model(random, observation.frame().priors(), 2);
            model = model.moved(random.doubles(model.unknowns(), -0.05, 0.05).toArray());
            return new Problem(
                    observation, model, PathSamples.detected(observation, model).symbols());
        }

        PathModel nudged(int unknown, double by) {
            double[] step = new double[model.unknowns()];
            step[unknown] = by;
            return model.moved(step);
        }

        EmSurrogate at(PathModel where) {
            return new EmSurrogate(
                    where,
                    observation,
                    symbols,
                    0.7,
                    IntStream.range(0, where.links().size())
                            .mapToDouble(p -> 1 + p)
                            .toArray());
        }
    }

    @Property(tries = 6, seed = "1")
    void theGradientEqualsFiniteDifferences(@ForAll long seed, @ForAll boolean freeOffsets) {
        Problem problem = Problem.of(seed, freeOffsets);
        double[] descent = problem.at(problem.model).linearize().descent();
        for (int i = 0; i < descent.length; i++) {
            double slope = (problem.at(problem.nudged(i, 1e-6)).cost()
                            - problem.at(problem.nudged(i, -1e-6)).cost())
                    / 2e-6;
            assertThat(-descent[i]).as("unknown %d", i).isCloseTo(slope, within(1e-4 + 1e-6 * Math.abs(slope)));
        }
    }

    @Test
    void theCurvatureIsTheEnergyOfTheChannelsChange() {
        Problem problem = Problem.of(2, true);
        ChannelDerivatives tangents =
                new ChannelDerivatives(problem.model, problem.model.dictionary(problem.observation));
        double[][] curvature = new double[problem.model.unknowns()][problem.model.unknowns()];
        tangents.chain(tangents.gram(problem.symbols), 1, curvature);
        double[] step =
                new SplittableRandom(3).doubles(curvature.length, -1e-5, 1e-5).toArray();
        PathModel moved = problem.model.moved(step);

        List<DictionaryRay> both = Stream.of(problem.model, moved)
                .flatMap(model -> model.dictionary(problem.observation).rays().stream())
                .toList();
        int paths = moved.links().size();
        ComplexVector difference = ComplexVector.of(IntStream.range(0, 2 * paths)
                .mapToObj(p -> p < paths
                        ? problem.model.gains().get(p).times(-1)
                        : moved.gains().get(p - paths))
                .toList());
        double energy = difference
                .dot(PathSamples.Dense.of(problem.observation, both, problem.symbols)
                        .times(difference))
                .re();

        assertThat(IntStream.range(0, step.length)
                        .mapToDouble(i -> step[i] * RealCholesky.dot(curvature[i], step))
                        .sum())
                .isCloseTo(energy, withinPercentage(0.1));
    }

    @Property(tries = 15, seed = "4")
    void everyRuleLowersTheCost(@ForAll long seed, @ForAll EmSurrogate.Rule rule) {
        Problem problem = Problem.of(seed, true);
        EmSurrogate surrogate = problem.at(problem.model);
        double before = surrogate.cost();
        surrogate.step(rule);
        assertThat(surrogate.cost()).isLessThan(before);
    }
}
