package org.isacbench.receivers.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.receivers.PathSamples;
import org.isacbench.receivers.detection.GaussianDetector;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.junit.jupiter.api.Test;

/** The objective and the normal equations are computed from the dense sensing matrix. */
class BilinearVbiTest {
    @Property(tries = 24, seed = "1")
    void noUpdateRaisesTheVariationalObjective(@ForAll long seed, @ForAll boolean fullCovariance) {
        RandomGenerator random = new SplittableRandom(seed);
        Observation observation = Observation.of(PathSamples.irregularFrame(random, 1e-7));
        PathModel model = PathSamples.model(random, observation.frame().priors(), 1);
        Run run = new Run(
                new BilinearVbi(model.dictionary(observation), model.gains(), 1),
                random.doubles(model.links().size(), 1, 500).toArray());
        List<Runnable> updates = List.of(
                () -> run.vbi.updateGainsExactly(run.precisions),
                () -> run.vbi.updateData(new GaussianDetector(fullCovariance)),
                run.vbi::updateNoise);
        updates.forEach(Runnable::run);

        double first = run.objective();
        double last = first;
        for (int i = 0; i < 4 * updates.size(); i++) {
            updates.get(i % updates.size()).run();
            double now = run.objective();
            assertThat(now).as("after update %d", i).isLessThanOrEqualTo(last + 1e-7);
            last = now;
        }
        assertThat(last).isLessThan(first - 1e-3);
    }

    @Test
    void theExactMeanSolvesTheNormalEquations() {
        RandomGenerator random = new SplittableRandom(2);
        Observation observation = Observation.of(PathSamples.irregularFrame(random, 1e-7));
        BilinearVbi vbi = PathSamples.detected(
                observation, PathSamples.model(random, observation.frame().priors(), 1));
        double[] precisions = random.doubles(vbi.dictionary().size(), 50, 500).toArray();
        PathSamples.Dense dense =
                PathSamples.Dense.of(observation, vbi.dictionary().rays(), vbi.symbols());

        vbi.updateGainsExactly(precisions);

        ComplexVector left = dense.times(vbi.gains())
                .addScaled(1 / vbi.noisePrecision(), vbi.gains().copy().scale(precisions));
        assertThat(left.addScaled(-1, dense.correlation()).energy()).isLessThan(1e-12);
    }

    private record Run(BilinearVbi vbi, double[] precisions) {
        double objective() {
            Observation observation = vbi.dictionary().observation();
            PathSamples.Dense dense =
                    PathSamples.Dense.of(observation, vbi.dictionary().rays(), vbi.symbols());
            double residual = observation.energy() + dense.misfit(vbi.gains());
            double sum = 0;
            for (int p = 0; p < vbi.dictionary().size(); p++) {
                double variance = vbi.gainVariances()[p];
                residual += variance * dense.gram().row(p).re[p];
                sum += precisions[p] * vbi.gainEnergies()[p] - Math.log(variance);
            }
            // q(γ) has a fixed shape, so its terms depend on the mean alone.
            sum += vbi.noisePrecision() * residual - observation.samples() * Math.log(vbi.noisePrecision());
            return sum
                    + PathSamples.elements(observation).stream()
                            .mapToDouble(this::dataDivergence)
                            .sum();
        }

        double dataDivergence(PathSamples.Element element) {
            SignalBlock block = element.block();
            int slot = element.slot();
            int[] streams = IntStream.range(0, block.streams())
                    .filter(s -> block.dataStd()[s][slot] > 0)
                    .toArray();
            HermitianBatch covariance =
                    vbi.symbols().get(element.blockIndex()).covariances().get(element.repeat());
            double sum = 0;
            for (int s : streams) {
                Complex data = element.mean(vbi.symbols(), block.users()[s])
                        .plus(block.pilots().get(element.repeat()).get(s, slot).times(-1));
                sum += (data.energy() + covariance.at(s, s).re[slot]) / Math.pow(block.dataStd()[s][slot], 2);
            }
            return sum
                    - new ComplexCholesky(new ComplexMatrix(
                                    streams.length,
                                    streams.length,
                                    i -> ComplexVector.of(Arrays.stream(streams)
                                            .mapToObj(j ->
                                                    covariance.at(streams[i], j).get(slot))
                                            .toList())))
                            .logDeterminant();
        }
    }
}
