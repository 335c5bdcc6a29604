package org.isacbench.harness.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulates runs whose true means are known. It prints the figures of docs/reference/statistics.md. */
class CoverageTest {
    private static final double NEPERS_PER_DB = Math.log(10) / 10;

    private final SplittableRandom random = new SplittableRandom(1);

    /** Log-normal errors of mean 1, of which a share is worse by some decibels. */
    enum Errors {
        SPREAD_1_DB(1, 0, 0),
        SPREAD_3_DB(3, 0, 0),
        SPREAD_6_DB(6, 0, 0),
        ONE_IN_10_BAD(2, 0.1, 10),
        ONE_IN_20_BAD(2, 0.05, 10),
        ONE_IN_100_AWFUL(2, 0.01, 20);

        private final double spread;
        private final double badShare;
        private final double badFactor;

        Errors(double spreadDb, double badShare, double badDb) {
            spread = spreadDb * NEPERS_PER_DB;
            this.badShare = badShare;
            badFactor = Math.exp(badDb * NEPERS_PER_DB);
        }

        double draw(SplittableRandom random) {
            double usual = Math.exp(spread * random.nextGaussian() - spread * spread / 2);
            return usual * (random.nextDouble() < badShare ? badFactor : 1) / (1 + badShare * (badFactor - 1));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "SPREAD_1_DB, 30",
        "SPREAD_1_DB, 100",
        "SPREAD_3_DB, 30",
        "SPREAD_3_DB, 100",
        "SPREAD_6_DB, 30",
        "SPREAD_6_DB, 100",
        "ONE_IN_10_BAD, 100",
        "ONE_IN_20_BAD, 100"
    })
    void intervalsCoverTheMean(Errors errors, int trials) {
        assertThat(coverage(errors, trials)).isBetween(93.0, 97.0);
    }

    /** A run that meets no bad frame cannot know of them. */
    @ParameterizedTest
    @CsvSource({
        "ONE_IN_10_BAD, 30, 0.1",
        "ONE_IN_20_BAD, 30, 0.05",
        "ONE_IN_100_AWFUL, 30, 0.01",
        "ONE_IN_100_AWFUL, 100, 0.01"
    })
    void onlyUnseenBadFramesSpoilTheCoverage(Errors errors, int trials, double badShare) {
        double seen = 100 * (1 - Math.pow(1 - badShare, trials));
        assertThat(coverage(errors, trials)).isBetween(seen - 4, seen + 4);
    }

    @ParameterizedTest
    @CsvSource({
        "SPREAD_1_DB, 30", "SPREAD_1_DB, 100", "SPREAD_3_DB, 30", "SPREAD_3_DB, 100", "SPREAD_6_DB, 30",
        "SPREAD_6_DB, 100", "ONE_IN_10_BAD, 30", "ONE_IN_10_BAD, 100", "ONE_IN_20_BAD, 30", "ONE_IN_20_BAD, 100"
    })
    void equalEstimatorsRaiseFewFalseAlarms(Errors errors, int trials) {
        double alarms =
                percent("false alarms, " + errors + ", " + trials, 3000, () -> raisesAlarm(trials, errors, errors));
        assertThat(alarms).isBetween(3.0, 6.5);
    }

    @Test
    void unlikeTailsRaiseMoreFalseAlarms() {
        assertThat(percent(
                        "false alarms, unlike tails",
                        2000,
                        () -> raisesAlarm(100, Errors.SPREAD_6_DB, Errors.SPREAD_1_DB)))
                .isBetween(5.0, 11.0);
    }

    @Test
    void tenPairsRaiseNoMoreFalseAlarmsThanOne() {
        Errors[] five = new Errors[5];
        Arrays.fill(five, Errors.SPREAD_3_DB);
        assertThat(percent("false alarms, five estimators", 1500, () -> raisesAlarm(100, five)))
                .isBetween(2.0, 6.0);
    }

    private double coverage(Errors errors, int trials) {
        return percent("coverage, " + errors + ", " + trials, 10_000, () -> {
            MetricSample sample = new MetricSample();
            IntStream.range(0, trials).forEach(trial -> sample.put(trial, errors.draw(random), 1));
            ReportedMean figure = sample.figure();
            return figure.low() <= 1 && 1 <= figure.high();
        });
    }

    /** The estimators share each frame's difficulty, and have the same mean. */
    private boolean raisesAlarm(int trials, Errors... estimators) {
        double[] difficulty = new double[trials];
        Arrays.setAll(difficulty, trial -> Math.exp(2 * NEPERS_PER_DB * random.nextGaussian()));
        Trials run = new Trials();
        for (int i = 0; i < estimators.length; i++) {
            Errors errors = estimators[i];
            run.with(
                    "e" + i,
                    Arrays.stream(difficulty)
                            .map(scale -> scale * errors.draw(random))
                            .toArray());
        }
        return run.comparison().pairs().stream()
                .anyMatch(pair -> pair.verdict() != PairedComparison.Verdict.NO_SIGNIFICANT_DIFFERENCE);
    }

    private static double percent(String what, int runs, BooleanSupplier event) {
        double percent = 100.0
                * IntStream.range(0, runs).filter(run -> event.getAsBoolean()).count()
                / runs;
        System.out.printf("%s: %.1f%%%n", what, percent);
        return percent;
    }
}
