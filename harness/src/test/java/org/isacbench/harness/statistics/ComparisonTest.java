package org.isacbench.harness.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.isacbench.harness.statistics.Trials.FAILS;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Comparison.Standing;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private final Random random = new Random(1);

    private double[] errors(int trials) {
        return random.doubles(trials).map(u -> Math.pow(10, -1 - u)).toArray();
    }

    private double[] near(double[] errors, double factor) {
        return Arrays.stream(errors)
                .map(error -> error * factor * (1 + 0.01 * random.nextGaussian()))
                .toArray();
    }

    @Test
    void pairingFindsAGapThatTheFiguresIntervalsHide() {
        double[] errors = errors(40);
        Comparison comparison =
                new Trials().with("a", errors).with("b", near(errors, 1.05)).comparison();

        PairedComparison pair = comparison.pair("b", "a").orElseThrow();
        assertThat(pair.verdict()).isEqualTo(PairedComparison.Verdict.SECOND_BETTER);
        assertThat(10 * Math.log10(1.05))
                .isBetween(pair.difference().low(), pair.difference().high());
        assertThat(comparison.ranking().get(0).figure().high())
                .isGreaterThan(comparison.ranking().get(1).figure().value());
    }

    @Test
    void onALinearScaleItIsThePairedTTest() {
        // Against an error of zero the test is of the plain mean: 3.5 over √(3.5/6), or 4.5826 with 5 degrees of
        // freedom.
        Difference difference = new Trials()
                .with("a", 1, 2, 3, 4, 5, 6)
                .with("exact", new double[6])
                .comparison()
                .pairs()
                .get(0)
                .difference();

        assertThat(difference.value()).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(difference.pValue()).isCloseTo(0.005934, within(1e-6));
    }

    @Test
    void equalsShareARankAndBoundsHaveNone() {
        double[] errors = errors(30);
        Comparison comparison = new Trials()
                .with("worse", near(errors, 2))
                .with("a", errors)
                .with("twin", errors)
                .with("crb", near(errors, 0.1))
                .comparison();

        assertThat(comparison.ranking())
                .extracting(Standing::rank, Standing::label)
                .containsExactly(tuple(1, "a"), tuple(1, "twin"), tuple(3, "worse"));
        assertThat(comparison.pair("a", "twin").orElseThrow().verdict()).hasToString("no significant difference");
    }

    @Test
    void failingOnHardFramesDoesNotPay() {
        double[] errors = errors(60);
        double[] shirking =
                Arrays.stream(errors).map(error -> error > 0.04 ? FAILS : error).toArray();
        double[] broken = Arrays.stream(errors).map(error -> FAILS).toArray();
        Summary summary = new Trials()
                .with("broken", broken)
                .with("shirker", shirking)
                .with("honest", errors)
                .summary();

        List<Standing> ranking =
                summary.comparison(Map.of(), Metric.CHANNEL_NMSE).ranking();
        assertThat(ranking)
                .extracting(Standing::rank, Standing::label)
                .containsExactly(tuple(1, "honest"), tuple(2, "shirker"), tuple(3, "broken"));
        assertThat(ranking.get(2).failed()).isEqualTo(60);
        assertThat(summary.cells()
                        .get(1)
                        .tally()
                        .figure(Metric.CHANNEL_NMSE)
                        .orElseThrow()
                        .value())
                .isLessThan(ranking.get(0).figure().value());
    }

    @Test
    void aFailureCostsAtLeastTheRivalsResultAndItsOwnWorst() {
        Difference difference = new Trials()
                .with("a", FAILS, FAILS, 2)
                .with("b", 5, 1.5, 0.5)
                .comparison()
                .pairs()
                .get(0)
                .difference();

        assertThat(difference.value()).isCloseTo(10 * Math.log10((5 + 2 + 2) / 7.0), within(1e-12));
        assertThat(difference.firstFailed()).isEqualTo(2);
        assertThat(difference.pValue()).isNaN();
    }

    @Test
    void theOrderOfResultsChangesNoDigit() {
        Trials trials = new Trials().recordingCurves().with("a", errors(200)).with("b", errors(200));
        Summary inOrder = trials.summary();
        Collections.shuffle(trials.results, random);
        Summary shuffled = trials.summary();

        Comparison expected = inOrder.comparison(Map.of(), Metric.CHANNEL_NMSE);
        assertThat(trials.comparison().pairs()).isEqualTo(expected.pairs());
        assertThat(trials.comparison().ranking()).isEqualTo(expected.ranking());
        assertThat(shuffled.cells().get(0).tally().convergenceFigures(Metric.CHANNEL_NMSE))
                .hasSize(1)
                .isEqualTo(inOrder.cells().get(0).tally().convergenceFigures(Metric.CHANNEL_NMSE));
    }

    @Test
    void holmStepsDown() {
        assertThat(Holm.adjust(0.04, 0.01, Double.NaN, 0.03, 0.9))
                .usingComparatorWithPrecision(1e-12)
                .containsExactly(0.09, 0.04, Double.NaN, 0.09, 0.9);
    }

    @Test
    void aPointIsPreciseOnceEveryEstimatorIs() {
        Summary summary = new Trials()
                .with("exact", new double[400])
                .with("a", errors(400))
                .with("crb", errors(3))
                .summary();
        double width = summary.cells()
                .get(1)
                .tally()
                .figure(Metric.CHANNEL_NMSE)
                .orElseThrow()
                .width();

        assertThat(summary.hasReachedWidth(Map.of(), Metric.CHANNEL_NMSE, width))
                .isTrue();
        assertThat(summary.hasReachedWidth(Map.of(), Metric.CHANNEL_NMSE, 0.99 * width))
                .isFalse();
        assertThat(summary.hasReachedWidth(Map.of(), Metric.GOSPA, 100)).isFalse();
        assertThat(new Trials().with("a", errors(29)).summary().hasReachedWidth(Map.of(), Metric.CHANNEL_NMSE, 100))
                .isFalse();
    }
}
