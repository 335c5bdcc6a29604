package org.isacbench.harness.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorRateTest {
    private static final int RUNS = Integer.getInteger("runs", 300);

    /** Returns 100 slots, of which those in a range lose all their blocks. */
    private static Tally losing(int from, int to) {
        return Slots.tally(
                IntStream.range(0, 100).map(i -> i >= from && i < to ? 4 : 0).toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"bler", "ber"})
    void noErrorLeavesRoomForOneInTheSlotsNotSeen(String id) {
        Metric metric = Metric.withId(id, Metric.including(List.of()));
        ReportedMean figure = losing(0, 0).figure(metric).orElseThrow();

        assertThat(figure.low()).isZero();
        assertThat(figure.high()).isCloseTo(1 - Math.pow(0.025, 0.01), within(1e-6));
    }

    @Test
    void usersWhoFailTogetherCountAsOneTrial() {
        ReportedMean bler = losing(0, 7).figure(Metric.BLER).orElseThrow();
        ReportedMean goodput = losing(0, 7).figure(Metric.GOODPUT).orElseThrow();

        ConfidenceInterval exact = IntervalUtils.getClopperPearsonInterval(100, 7, 0.95);
        assertThat(bler.low()).isCloseTo(exact.getLowerBound(), within(1e-6));
        assertThat(bler.high()).isCloseTo(exact.getUpperBound(), within(1e-6));
        assertThat(goodput.low()).isCloseTo(4e6 * (1 - exact.getUpperBound()), within(10.0));
    }

    @Test
    void pairsOfWholeSlotsGetMcNemarsExactTest() {
        Difference difference = Difference.between(losing(0, 12), losing(9, 14), Metric.BLER);
        Difference tie = Difference.between(losing(0, 0), losing(0, 0), Metric.BLER);

        assertThat(difference.pValue())
                .isCloseTo(2 * new BinomialDistribution(11, 0.5).cumulativeProbability(2), within(1e-9));
        assertThat(tie.pValue()).isOne();
        assertThat(tie.high()).isEqualTo(-tie.low()).isCloseTo(0.0362, within(1e-4));
        assertThat(Difference.between(losing(0, 5), losing(0, 0), Metric.BER).pValue())
                .isGreaterThan(0.05);
    }

    @ParameterizedTest
    @ValueSource(strings = {"goodput_bps", "rate_bits"})
    void higherRanksFirstAndFailingGainsNothing(String id) {
        Metric metric = Metric.withId(id, Metric.including(List.of()));
        Tally failing = losing(0, 0);
        IntStream.range(100, 200).forEach(i -> failing.add(Slots.without(Map.of(), i, "a", TrialResult.Status.FAILED)));
        List<Summary.Cell> cells = List.of(
                new Summary.Cell(Map.of(), "poor", losing(0, 90)),
                new Summary.Cell(Map.of(), "failing", failing),
                new Summary.Cell(Map.of(), "good", losing(0, 10)));

        Comparison comparison = new Comparison(cells, metric);

        assertThat(comparison.ranking()).map(Comparison.Standing::label).containsExactly("good", "failing", "poor");
        assertThat(comparison.pair("good", "poor").orElseThrow().verdict())
                .isEqualTo(PairedComparison.Verdict.FIRST_BETTER);
        assertThat(comparison.ranking())
                .allSatisfy(standing -> assertThat(standing.figure().value())
                        .isStrictlyBetween(
                                standing.figure().low(), standing.figure().high()));
    }

    /** Each user fails at the rate. In a share of the slots, all four users have the same fate. */
    private static int lost(SplittableRandom random, double rate, double together) {
        if (random.nextDouble() < together) {
            return random.nextDouble() < rate ? 4 : 0;
        }
        return (int) random.doubles(4).filter(u -> u < rate).count();
    }

    /** Draws slots until a number of them or of block errors. */
    private static Tally run(SplittableRandom random, double rate, double together, int slots, int errors) {
        IntStream.Builder counts = IntStream.builder();
        for (int slot = 0, sum = 0; slot < slots && sum < errors; slot++) {
            int lost = lost(random, rate, together);
            counts.add(lost);
            sum += lost;
        }
        return Slots.tally(counts.build().toArray());
    }

    @ParameterizedTest
    @CsvSource({"0.002, 100, 999", "0.02, 100, 999", "0.1, 30, 999", "0.1, 300, 999", "0.1, 9999, 20", "0.1, 9999, 100"
    })
    void intervalsCoverAndTestsHoldTheirLevel(double rate, int slots, int errors) {
        for (double together : new double[] {0, 0.3, 1}) {
            SplittableRandom random = new SplittableRandom(1);
            double[] sums = new double[5];
            for (int run = 0; run < RUNS; run++) {
                Tally tally = run(random, rate, together, slots, errors);
                ReportedMean bler = tally.figure(Metric.BLER).orElseThrow();
                ReportedMean ber = tally.figure(Metric.BER).orElseThrow();
                Difference difference =
                        Difference.between(tally, run(random, rate, 0, bler.trials(), 9999), Metric.BLER);
                sums[0] += bler.low() <= rate && rate <= bler.high() ? 1 : 0;
                sums[1] += ber.low() <= rate / 50 && rate / 50 <= ber.high() ? 1 : 0;
                sums[2] += difference.low() > 0 || difference.high() < 0 ? 0 : 1;
                sums[3] += difference.pValue() < 0.05 ? 1 : 0;
                sums[4] += bler.value() / rate;
            }
            System.out.printf(
                    "BLER %s, at most %d slots or %d errors, together %s: coverage %.3f, of BER %.3f, of a pair %.3f;"
                            + " false alarms %.3f; mean over truth %.3f%n",
                    rate,
                    slots,
                    errors,
                    together,
                    sums[0] / RUNS,
                    sums[1] / RUNS,
                    sums[2] / RUNS,
                    sums[3] / RUNS,
                    sums[4] / RUNS);
            assertThat(sums[0] / RUNS).isGreaterThan(0.92);
            assertThat(sums[1] / RUNS).isGreaterThan(0.88);
            assertThat(sums[2] / RUNS).isGreaterThan(0.92);
            assertThat(sums[3] / RUNS).isLessThan(0.07);
        }
    }
}
