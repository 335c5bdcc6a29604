package org.isacbench.receivers.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.api.Modulation;
import org.isacbench.numerics.Samples;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QamDetectorTest {
    private static final int ANTENNAS = 4;
    private static final int SLOTS = 150;

    private record Case(SignalBlock block, List<ComplexMatrix> channels, Modulation modulation, double precision) {
        static Case of(Modulation modulation, int streams, double precision) {
            RandomGenerator random = new SplittableRandom(streams);
            List<ComplexMatrix> channels = IntStream.range(0, streams)
                    .mapToObj(s -> Samples.matrix(random, ANTENNAS, SLOTS))
                    .toList();
            double[][] std = new double[streams][SLOTS];
            ComplexMatrix pilots = Samples.matrix(random, streams, SLOTS);
            ComplexMatrix received = Samples.matrix(random, ANTENNAS, SLOTS);
            received.scale(Math.sqrt(ANTENNAS * SLOTS / (precision * received.energy())));
            for (int s = 0; s < streams; s++) {
                Arrays.fill(std[s], 1 + 0.2 * s);
                ComplexVector sent = pilots.row(s).copy();
                for (int n = 0; n < SLOTS; n++) {
                    int label = random.nextInt(modulation.points());
                    sent.add(n, new Complex(modulation.re(label), modulation.im(label)).times(std[s][n]));
                }
                received.addScaled(1, channels.get(s).timesColumns(sent));
            }
            SignalBlock block = new SignalBlock(
                    IntStream.range(0, streams).toArray(),
                    new Band(IntStream.range(0, SLOTS).toArray(), 0, 1),
                    new int[1][SLOTS],
                    List.of(received),
                    List.of(pilots),
                    std,
                    true,
                    true);
            return new Case(block, channels, modulation, precision);
        }

        SymbolPosterior detect(Detector detector) {
            return detector.detect(
                    block,
                    MatchedFilter.of(channels, channels, block.received()),
                    precision,
                    SymbolPosterior.exactly(block.pilots()));
        }

        Complex symbol(int stream, int slot, int hypothesis) {
            int label = (hypothesis >> (stream * modulation.bits())) % modulation.points();
            return new Complex(modulation.re(label), modulation.im(label))
                    .times(block.dataStd()[stream][slot])
                    .plus(block.pilots().get(0).get(stream, slot));
        }

        /** Returns the posterior of every combination of labels, by enumeration. */
        double[] posterior(int slot) {
            double[] logs = new double[1 << (modulation.bits() * block.streams())];
            for (int h = 0; h < logs.length; h++) {
                ComplexVector rest = block.received().get(0).column(slot);
                for (int s = 0; s < block.streams(); s++) {
                    rest.addScaled(symbol(s, slot, h).times(-1), channels.get(s).column(slot));
                }
                logs[h] = -precision * rest.energy();
            }
            double total = Arrays.stream(logs).map(Math::exp).sum();
            return Arrays.stream(logs).map(log -> Math.exp(log) / total).toArray();
        }

        ComplexMatrix exactMeans() {
            ComplexMatrix means = new ComplexMatrix(block.streams(), SLOTS);
            for (int n = 0; n < SLOTS; n++) {
                double[] posterior = posterior(n);
                for (int h = 0; h < posterior.length; h++) {
                    for (int s = 0; s < block.streams(); s++) {
                        means.row(s).add(n, symbol(s, n, h).times(posterior[h]));
                    }
                }
            }
            return means;
        }
    }

    @ParameterizedTest
    @CsvSource({"QPSK", "QAM16", "QAM64"})
    void oneStreamIsDetectedExactly(Modulation modulation) {
        Case test = Case.of(modulation, 1, 0.7);
        SymbolPosterior detected = test.detect(new QamDetector(modulation));

        Samples.assertClose(detected.means().get(0), test.exactMeans());
        double[] posterior = test.posterior(3);
        for (int bit = 0; bit < modulation.bits(); bit++) {
            double[] byValue = new double[2];
            for (int label = 0; label < posterior.length; label++) {
                byValue[modulation.bit(label, bit)] += posterior[label];
            }
            assertThat(detected.bitLlrs().get(0).get()[bit][3])
                    .isCloseTo(Math.log(byValue[0] / byValue[1]), within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource({"QPSK, 3, 0.5", "QPSK, 4, 1", "QAM16, 2, 2"})
    void severalStreamsComeCloseToEnumeration(Modulation modulation, int streams, double precision) {
        Case test = Case.of(modulation, streams, precision);
        ComplexMatrix exact = test.exactMeans();
        double linear = test.detect(new GaussianDetector(true))
                .means()
                .get(0)
                .addScaled(-1, exact)
                .energy();

        assertThat(test.detect(new QamDetector(modulation))
                        .means()
                        .get(0)
                        .addScaled(-1, exact)
                        .energy())
                .isLessThan(0.25 * linear);
    }
}
