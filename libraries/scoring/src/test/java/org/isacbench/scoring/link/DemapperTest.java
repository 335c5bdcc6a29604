package org.isacbench.scoring.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.isacbench.api.Modulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DemapperTest {
    @ParameterizedTest
    @EnumSource(names = "GAUSSIAN", mode = EnumSource.Mode.EXCLUDE)
    void demapsAsASumOverAllPointsDoes(Modulation modulation) {
        Random random = new Random(1);
        double noise = 3.0 / modulation.points();
        double[] y = new double[1000];
        for (int i = 0; i < y.length; i += 2) {
            int label = random.nextInt(modulation.points());
            y[i] = modulation.re(label) + Math.sqrt(noise / 2) * random.nextGaussian();
            y[i + 1] = modulation.im(label) + Math.sqrt(noise / 2) * random.nextGaussian();
        }
        double[] variances = new double[y.length / 2];
        Arrays.fill(variances, noise / (1 + noise));
        Levels levels = new Levels(modulation);
        Demapper demapper = new Demapper(levels);

        double[] linear =
                demapper.ofPosteriors(Arrays.stream(y).map(v -> v / (1 + noise)).toArray(), variances);
        double[] blind = demapper.ofNoisyPoints(y);

        for (int i = 0; i < 50; i++) {
            double[] likelihoods = likelihoods(modulation, y[2 * i], y[2 * i + 1], noise);
            assertThat(likelihoods[levels.label(y[2 * i], y[2 * i + 1])])
                    .isEqualTo(Arrays.stream(likelihoods).max().orElseThrow());
            for (int bit = 0; bit < modulation.bits(); bit++) {
                double[] sums = new double[2];
                for (int label = 0; label < likelihoods.length; label++) {
                    sums[modulation.bit(label, bit)] += likelihoods[label];
                }
                double exact = Math.max(-30, Math.min(30, Math.log(sums[0] / sums[1])));
                assertThat(linear[i * modulation.bits() + bit]).isCloseTo(exact, within(1e-3));
                assertThat(blind[i * modulation.bits() + bit]).isCloseTo(exact, within(0.1 + 0.4 * Math.abs(exact)));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = "GAUSSIAN", mode = EnumSource.Mode.EXCLUDE)
    void recoversAPosteriorOverTheConstellationFromItsMoments(Modulation modulation) {
        Random random = new Random(2);
        Demapper demapper = new Demapper(new Levels(modulation));
        for (int i = 0; i < 300; i++) {
            double noise = Math.pow(10, 2.5 * random.nextDouble() - 1.2) / modulation.points();
            int sent = random.nextInt(modulation.points());
            double[] likelihoods = likelihoods(
                    modulation,
                    modulation.re(sent) + Math.sqrt(noise / 2) * random.nextGaussian(),
                    modulation.im(sent) + Math.sqrt(noise / 2) * random.nextGaussian(),
                    noise);
            double total = Arrays.stream(likelihoods).sum();
            double[] mean = new double[2];
            double power = 0;
            double[] zeros = new double[modulation.bits()];
            for (int label = 0; label < likelihoods.length; label++) {
                double p = likelihoods[label] / total;
                mean[0] += p * modulation.re(label);
                mean[1] += p * modulation.im(label);
                power += p * Math.pow(Math.hypot(modulation.re(label), modulation.im(label)), 2);
                for (int bit = 0; bit < zeros.length; bit++) {
                    zeros[bit] += p * (1 - modulation.bit(label, bit));
                }
            }

            double[] llrs = demapper.ofPosteriors(mean, new double[] {power - mean[0] * mean[0] - mean[1] * mean[1]});

            for (int bit = 0; bit < zeros.length; bit++) {
                assertThat(1 / (1 + Math.exp(-llrs[bit]))).isCloseTo(zeros[bit], within(3e-3));
            }
        }
    }

    private static double[] likelihoods(Modulation modulation, double re, double im, double noise) {
        return IntStream.range(0, modulation.points())
                .mapToDouble(label -> Math.hypot(re - modulation.re(label), im - modulation.im(label)))
                .map(distance -> Math.exp(-distance * distance / noise))
                .toArray();
    }
}
