package org.isacbench.harness.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.isacbench.harness.statistics.BlerCurve.Course;
import org.isacbench.harness.statistics.BlerCurve.Decibels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlerCurveTest {
    private static final int RUNS = Integer.getInteger("runs", 300) / 4;

    /** Returns a curve at 0, 2, 4 and so on dB, on which so many of 100 slots are lost. */
    private static BlerCurve losing(int... slots) {
        SortedMap<Double, Tally> tallies = new TreeMap<>();
        for (int lost : slots) {
            tallies.put(
                    2.0 * tallies.size(),
                    Slots.tally(
                            IntStream.range(0, 100).map(i -> i < lost ? 4 : 0).toArray()));
        }
        return new BlerCurve(tallies);
    }

    @Test
    void interpolatesTheLogarithm() {
        assertThat(losing(80, 20, 5, 0).requiredSnr().value()).isCloseTo(3, within(1e-9));
        assertThat(losing(80, 10).requiredSnr().value()).isCloseTo(2, within(1e-9));
    }

    @Test
    void neverExtrapolates() {
        assertThat(losing(80, 11).course()).isEqualTo(Course.STAYS_ABOVE);
        assertThat(losing(9, 1).course()).isEqualTo(Course.STARTS_BELOW);
        assertThat(losing(50, 5, 30).course()).isEqualTo(Course.CROSSES_AND_RETURNS);
        assertThat(losing(80, 9).requiredSnr().high()).isInfinite();
    }

    @Test
    void aCliffCouldBeAnywhereBetweenItsPoints() {
        BlerCurve cliff = losing(100, 100, 0, 0);

        assertThat(cliff.course()).isEqualTo(Course.CROSSES_STEEPLY);
        assertThat(cliff.requiredSnr().low()).isEqualTo(2);
        assertThat(cliff.requiredSnr().high()).isEqualTo(4);
    }

    /** A block is lost below an SNR of its own, which is normal with a deviation of 3 dB and nearly shared by estimators. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void intervalsCoverAndTheGapGainsFromThePairing(boolean together) {
        SplittableRandom random = new SplittableRandom(1);
        double truth = 1.28155 * 3;
        double covered = 0;
        double gapsCovered = 0;
        double[] widths = new double[RUNS];
        double[] gapWidths = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            double[] shared = random.doubles(800)
                    .map(unused -> 2.98 * random.nextGaussian())
                    .toArray();
            BlerCurve reference = curve(shared, 0, together, random);
            Decibels snr = reference.requiredSnr();
            Decibels gap = curve(shared, 1.3, together, random).gapTo(reference);
            covered += snr.low() <= truth && truth <= snr.high() ? 1 : 0;
            gapsCovered += gap.low() <= 1.3 && 1.3 <= gap.high() ? 1 : 0;
            widths[run] = snr.high() - snr.low();
            gapWidths[run] = gap.high() - gap.low();
        }
        Arrays.sort(widths);
        Arrays.sort(gapWidths);
        System.out.printf(
                "Together %s: coverage %.3f, of the gap %.3f; median widths %.2f and %.2f dB%n",
                together, covered / RUNS, gapsCovered / RUNS, widths[RUNS / 2], gapWidths[RUNS / 2]);
        assertThat(covered / RUNS).isGreaterThan(0.85);
        assertThat(gapsCovered / RUNS).isGreaterThan(0.85);
        assertThat(gapWidths[RUNS / 2]).isLessThan(1.2 * widths[RUNS / 2]);
    }

    private static BlerCurve curve(double[] shared, double lossDb, boolean together, SplittableRandom random) {
        double[] needed = Arrays.stream(shared)
                .map(snrDb -> snrDb + lossDb + Math.sqrt(9 - 2.98 * 2.98) * random.nextGaussian())
                .toArray();
        SortedMap<Double, Tally> tallies = new TreeMap<>();
        for (double snrDb : new double[] {1.5, 3, 4.5, 6, 7.5}) {
            int[] lost = new int[needed.length / 4];
            for (int block = 0; block < needed.length; block++) {
                lost[block / 4] += needed[together ? block / 4 : block] > snrDb ? 1 : 0;
            }
            tallies.put(snrDb, Slots.tally(lost));
        }
        return new BlerCurve(tallies);
    }
}
