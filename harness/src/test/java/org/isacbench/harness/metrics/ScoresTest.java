package org.isacbench.harness.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Covariance;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.api.RealCube;
import org.isacbench.api.Region;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;
import org.isacbench.api.Truth;
import org.junit.jupiter.api.Test;

class ScoresTest {
    private static final Shape DATA = new Shape(1, 2, 1);
    private static final ComplexCube CHANNEL = ComplexCube.of(DATA, new double[] {1, 1}, new double[2]);
    private static final Position USER = new Position(100, 0, 0);
    private static final Region REGION = new Region(Position.ORIGIN, USER);
    private static final Frame FRAME = new Frame(
            new Radio(new Panel(1, 1), 1e9, 2, 1e4),
            CHANNEL,
            ComplexCube.zeros(DATA),
            RealCube.of(DATA, new double[] {4, 4}),
            Modulation.QAM16,
            new Priors(List.of(USER), Position.ORIGIN, 0, REGION));
    private static final Truth TRUTH =
            new Truth(new Scene(CHANNEL, List.of(USER), REGION), CHANNEL, symbols(0b0000, 0b1011), List.of(1e-8), 1);

    private static ComplexCube symbols(int... labels) {
        return ComplexCube.of(
                        DATA,
                        IntStream.of(labels).mapToDouble(Modulation.QAM16::re).toArray(),
                        IntStream.of(labels).mapToDouble(Modulation.QAM16::im).toArray())
                .scaled(2);
    }

    @Test
    void scoresWhatIsThereAndNothingElse() {
        Estimate estimate = Estimate.builder(CHANNEL.scaled(-1), symbols(0b0000, 0b0001))
                .userPositions(List.of(new Position(103, 4, 0)))
                .timeOffsetsS(List.of(3e-8))
                .scatterers(List.of(USER))
                .build();

        Map<String, Double> values = Scores.of(estimate, 1, FRAME, TRUTH);

        assertThat(values)
                .containsEntry("channel_nmse", 4.0)
                .containsEntry("user_position_mse_m2", 25.0)
                .containsEntry("ser", 0.5)
                .containsEntry("ber", 0.25)
                .doesNotContainKeys("gospa_m", "iterations");
        assertThat(values.get("time_offset_mse_s2")).isCloseTo(4e-16, within(1e-28));
    }

    @Test
    void anHonestCovarianceCovers95PercentAndAnOverconfidentOneLess() {
        assertThat(coverage(1)).isCloseTo(0.95, within(0.01));
        assertThat(coverage(2))
                .isCloseTo(new ChiSquaredDistribution(3).cumulativeProbability(7.8147 / 4), within(0.02));
    }

    /** Errors are L·w for white w, so their covariance is L·Lᵀ times the square of the scale. */
    private static double coverage(double scale) {
        Random random = new Random(1);
        Covariance claimed = new Covariance(1, 0.8, -0.5, 0.68, -0.34, 0.35);
        Covariance flat = new Covariance(0, 0, 0, 0, 0, 0);
        Truth truth = new Truth(TRUTH.scene().withScatterers(List.of(USER)), CHANNEL, TRUTH.data(), List.of(0.0), 1);
        double sum = 0;
        for (int i = 0; i < 5000; i++) {
            double[] w = DoubleStream.generate(() -> scale * random.nextGaussian())
                    .limit(3)
                    .toArray();
            Position found = new Position(100 + w[0], 0.8 * w[0] + 0.2 * w[1], -0.5 * w[0] + 0.3 * w[1] + 0.1 * w[2]);
            Estimate estimate = Estimate.builder(CHANNEL, TRUTH.data())
                    .scatterers(List.of(Position.ORIGIN, found), List.of(flat, claimed))
                    .build();
            sum += Scores.of(estimate, 1, FRAME, truth).getOrDefault("scatterer_coverage", 0.0);
        }
        return sum / 5000;
    }

    @Test
    void softBitsOverruleTheNearestPoint() {
        Estimate estimate = Estimate.builder(CHANNEL, symbols(0b1111, 0b0000))
                .bitLlrs(RealCube.of(new Shape(1, 2, 4), new double[] {1, 1, 1, 1, -1, 1, -1, 1}))
                .build();

        assertThat(Scores.of(estimate, 1, FRAME, TRUTH)).containsEntry("ber", 0.125);
    }
}
