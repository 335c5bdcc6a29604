package org.isacbench.receivers.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.isacbench.api.Modulation;
import org.isacbench.numerics.Samples;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.junit.jupiter.api.Test;

class CalibratedDetectionTest {
    private static final int ANTENNAS = 6;
    private static final int SLOTS = 3000;
    private static final double NOISE = 0.5;

    private final Random random = new Random(3);
    private final ComplexVector channel = Samples.vector(random, ANTENNAS);
    private final ComplexVector missed = Samples.vector(random, ANTENNAS).addScaled(0.7, channel);
    private final ComplexVector pilots = qpsk();

    private ComplexVector qpsk() {
        return ComplexVector.of(random.ints(SLOTS, 0, 4)
                .mapToObj(i -> Complex.phasor(Math.PI * (i + 0.5) / 2))
                .toList());
    }

    private ComplexVector gaussian(double variance) {
        return ComplexVector.of(IntStream.range(0, SLOTS)
                        .mapToObj(i -> new Complex(random.nextGaussian(), random.nextGaussian()))
                        .toList())
                .scale(Math.sqrt(variance / 2));
    }

    /** One user's symbols, through the channel and through a path with random gains that the estimator misses. */
    private SignalBlock block(ComplexVector sent, boolean isData, double missedPower) {
        ComplexVector stray = gaussian(missedPower);
        ComplexMatrix received = new ComplexMatrix(
                ANTENNAS,
                SLOTS,
                m -> gaussian(NOISE).addScaled(channel.get(m), sent).addScaled(missed.get(m), stray));
        double[][] dataStd = new double[1][SLOTS];
        Arrays.fill(dataStd[0], isData ? 1 : 0);
        return new SignalBlock(
                new int[] {0},
                new Band(IntStream.range(0, SLOTS).toArray(), 0, 1),
                new int[1][SLOTS],
                List.of(received),
                List.of(new ComplexMatrix(1, SLOTS, s -> isData ? new ComplexVector(SLOTS) : sent)),
                dataStd,
                !isData,
                isData);
    }

    private List<SymbolPosterior> detect(Modulation modulation, SignalBlock... blocks) {
        ComplexMatrix flat = new ComplexMatrix(ANTENNAS, SLOTS, m -> {
            ComplexVector row = new ComplexVector(SLOTS);
            Arrays.fill(row.re, channel.re[m]);
            Arrays.fill(row.im, channel.im[m]);
            return row;
        });
        return new CalibratedDetection(
                        List.of(blocks), (b, scratch) -> List.of(flat), modulation, NOISE, new double[1], new Scratch())
                .detect(modulation == Modulation.GAUSSIAN ? new GaussianDetector(true) : new QamDetector(modulation));
    }

    /** Returns the ratios' relative error against 2√2·Re(hᴴR⁻¹y), with R⁻¹ by the Sherman-Morrison formula. */
    private double errorOfLlrs(SymbolPosterior found, SignalBlock block, double missedPower) {
        ComplexVector filter = channel.copy()
                .addScaled(missed.dot(channel).times(-missedPower / (NOISE + missedPower * missed.energy())), missed);
        double[] exact = block.received().get(0).combineRows(filter.conjugate()).scale(2 * Math.sqrt(2) / NOISE).re;
        double[] ratios = found.bitLlrs().get(0).get()[0];
        return Math.sqrt(IntStream.range(0, SLOTS)
                        .mapToDouble(n -> Math.pow(ratios[n] - exact[n], 2))
                        .sum()
                / Arrays.stream(exact).map(value -> value * value).sum());
    }

    @Test
    void aModelThatFitsGivesTheRatiosOfWhiteNoise() {
        SignalBlock data = block(qpsk(), true, 0);
        assertThat(errorOfLlrs(
                        detect(Modulation.QPSK, block(pilots, false, 0), data).get(1), data, 0))
                .isLessThan(0.01);
    }

    @Test
    void eachSymbolGetsTheRatiosOfItsOwnColouredNoise() {
        SignalBlock near = block(qpsk(), true, 0.1);
        SignalBlock far = block(qpsk(), true, 2);

        List<SymbolPosterior> found = detect(Modulation.QPSK, block(pilots, false, 0.1), near, far);

        assertThat(errorOfLlrs(found.get(1), near, 0.1)).isLessThan(0.1);
        assertThat(errorOfLlrs(found.get(2), far, 2)).isLessThan(0.1);
        assertThat(errorOfLlrs(found.get(2), far, 0)).isGreaterThan(0.4);
    }

    @Test
    void gaussianDataKeepTheirMeansAndGetTheVarianceOfTheirErrors() {
        ComplexVector sent = gaussian(1);
        SignalBlock data = block(sent, true, 1);

        SymbolPosterior found =
                detect(Modulation.GAUSSIAN, block(pilots, false, 1), data).get(1);

        ComplexVector wiener =
                data.received().get(0).combineRows(channel.conjugate()).scale(1 / (channel.energy() + NOISE));
        Samples.assertClose(found.means().get(0).row(0), wiener);
        double error = wiener.addScaled(-1, sent).energy();
        assertThat(error).isGreaterThan(2 * SLOTS * NOISE / (channel.energy() + NOISE));
        assertThat(Arrays.stream(found.covariances().get(0).at(0, 0).re).sum()).isCloseTo(error, withinPercentage(25));
    }
}
