package org.isacbench.receivers.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.api.Shape;
import org.isacbench.numerics.Samples;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.PathSamples;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DictionaryTest {
    /** Sixteen directions are more than twice the antennas, which takes the other way of projecting. */
    @ParameterizedTest
    @CsvSource({"1,0", "2,2", "3,3", "4,16"})
    void operatorsEqualTheDenseSensingMatrix(long seed, int directions) {
        RandomGenerator random = new SplittableRandom(seed);
        Observation observation = Observation.of(PathSamples.irregularFrame(random, 1e-7));
        PathModel model = PathSamples.model(random, observation.frame().priors(), directions);
        Dictionary dictionary = model.dictionary(observation);
        List<SymbolPosterior> symbols = PathSamples.detected(observation, model).symbols();
        PathSamples.Dense dense = PathSamples.Dense.of(observation, dictionary.rays(), symbols);
        ChannelResponse response = dictionary.respond(model.gains());
        int[] some =
                IntStream.range(0, dictionary.size()).filter(p -> p % 4 != 1).toArray();

        Samples.assertClose(dictionary.correlate(symbols), dense.correlation());
        Samples.assertClose(
                GramMatrices.of(dictionary, some, symbols, observation.scratch()),
                new ComplexMatrix(
                        some.length, some.length, i -> dense.gram().row(some[i]).select(some)));
        Samples.assertClose(
                response.correlateResidual(symbols),
                dense.correlation().copy().addScaled(-1, dense.times(model.gains())));
        assertThat(response.misfit(symbols)).isCloseTo(dense.misfit(model.gains()), withinPercentage(1e-7));
        assertThat(response.power(symbols))
                .isCloseTo(model.gains().dot(dense.times(model.gains())).re(), withinPercentage(1e-7));
        Samples.assertClose(
                dictionary.correlate(symbols, some), dense.correlation().select(some));

        // On reused storage, from gains that leave whole beams silent.
        response.close();
        ComplexVector sparse = new ComplexVector(dictionary.size()).set(1, Complex.I);
        ChannelResponse sum = dictionary.respond(sparse);
        assertThat(sum.misfit(symbols)).isCloseTo(dense.misfit(sparse), withinPercentage(1e-7));
        sum.addScaled(0.4, dictionary.respond(model.gains()));
        assertThat(sum.misfit(symbols))
                .isCloseTo(dense.misfit(sparse.addScaled(0.4, model.gains())), withinPercentage(1e-7));
        assertThat(GramMatrices.columnEnergies(observation, symbols)[1])
                .isCloseTo(dense.gram().get(1, 1).re(), withinPercentage(1e-7));
    }

    @Test
    void aCombsPowersGiveWhatItsStoredPhasorsGive() {
        Band comb = new Band(IntStream.range(0, 77).map(n -> 5 + 3 * n).toArray(), 100, 30e3);
        List<DictionaryRay> rays = DoubleStream.of(12, 345.6, 2900)
                .mapToObj(delayM -> new DictionaryRay(0, new Direction(0, 0), delayM))
                .toList();
        ComplexMatrix exact = new ComplexMatrix(
                3,
                77,
                p -> ComplexVector.of(Arrays.stream(comb.rates())
                        .mapToObj(rate -> Complex.phasor(rate * rays.get(p).delayM()))
                        .toList()));
        int[] all = {0, 1, 2};
        RayPhasors phasors = new RayPhasors(comb, rays, all);
        ComplexVector signal = Samples.vector(new SplittableRandom(1), 77);
        ComplexVector real = new ComplexVector(signal.re, new double[77]);
        ComplexVector dots = new ComplexVector(3);
        ComplexVector sum = new ComplexVector(77);
        for (int p : all) {
            phasors.addDot(p, signal, dots, p);
            phasors.addTo(sum, p, signal.re[p], signal.im[p]);
        }

        Samples.assertClose(phasors.matrix(), exact);
        Samples.assertClose(dots, exact.dotRows(signal));
        Samples.assertClose(sum, exact.combineRows(signal));
        Samples.assertClose(
                phasors.gram(all, phasors, all, real, new Scratch()), exact.dotRows(exact.timesColumns(real)));
        Samples.assertClose(
                phasors.gram(all, new RayPhasors(comb, rays, all), all, signal, new Scratch()),
                exact.dotRows(exact.timesColumns(signal)));
    }

    @Test
    void theChannelIsTheSumOfItsRaysOnEverySubcarrier() {
        RandomGenerator random = new SplittableRandom(5);
        Observation observation = Observation.of(PathSamples.irregularFrame(random, 1e-7));
        PathModel model = PathSamples.model(random, observation.frame().priors(), 2);
        Dictionary dictionary = model.dictionary(observation);
        ComplexCube.Builder expected = ComplexCube.builder(observation.frame().channelShape());
        for (int p = 0; p < dictionary.size(); p++) {
            DictionaryRay ray = dictionary.rays().get(p);
            for (int i = 0; i < 13 * 6; i++) {
                Complex value = PathSamples.response(observation, ray, i / 6, i % 6)
                        .times(model.gains().get(p))
                        .times(observation.scale());
                expected.add(ray.user(), i / 6, i % 6, value.re(), value.im());
            }
        }
        assertThat(dictionary.channel(model.gains()).squaredDistance(expected.build()))
                .isLessThan(1e-20);
    }

    @Property(tries = 20, seed = "6")
    void blocksHoldEachUsedElementOnceWithItsSymbols(@ForAll long seed) {
        Frame frame = PathSamples.irregularFrame(new SplittableRandom(seed), 0);
        Shape shape = frame.dataShape();
        double[] power = new double[shape.size()];
        ComplexCube.Builder pilots = ComplexCube.builder(shape);
        for (PathSamples.Element element : PathSamples.elements(Observation.of(frame))) {
            SignalBlock block = element.block();
            int t = block.symbolIndex()[element.repeat()][element.slot()];
            for (int s = 0; s < block.streams(); s++) {
                Complex pilot = block.pilots().get(element.repeat()).get(s, element.slot());
                pilots.add(t, element.subcarrier(), block.users()[s], pilot.re(), pilot.im());
                power[shape.index(t, element.subcarrier(), block.users()[s])] +=
                        Math.pow(block.dataStd()[s][element.slot()], 2);
            }
        }
        assertThat(pilots.build().squaredDistance(frame.pilots())).isZero();
        assertThat(power).containsExactly(frame.dataPower().toArray(), within(1e-12));
    }
}
