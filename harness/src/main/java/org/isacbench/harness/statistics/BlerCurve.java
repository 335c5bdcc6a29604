package org.isacbench.harness.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isacbench.harness.metrics.Metric;

/**
 * One estimator's block error rate over the SNR, and where it first falls to {@link #TARGET}. A failed trial loses all its
 * blocks.
 *
 * <p>Intervals come from the weighting that {@link Shares} describes, here drawn from a fixed seed. A trial's weight
 * depends on its index alone, and so is the same for every SNR and estimator, as its channel, data and noise are.
 */
public final class BlerCurve {
    public static final double TARGET = 0.1;

    /** Across a greater fall, interpolation says little about where the crossing is. */
    private static final double STEEPEST_FALL = 20;

    private static final int DRAWS = 999;
    private static final int DRAWS_IN_TAIL = 25;

    private final List<Sample> samples = new ArrayList<>();
    private final double[] rates;
    private final double[] lowDraws = new double[DRAWS];
    private final double[] highDraws = new double[DRAWS];

    /** A value in dB with its 95% interval. An end that lies beyond the sweep is infinite. */
    public record Decibels(double value, double low, double high) {}

    /** How a curve meets the target. */
    public enum Course {
        CROSSES,
        /** It falls so far between two points that the interval takes in both. */
        CROSSES_STEEPLY,
        /** It is above the target again at a higher SNR. */
        CROSSES_AND_RETURNS,
        STAYS_ABOVE,
        STARTS_BELOW,
        NO_BLOCKS;

        public boolean crosses() {
            return this == CROSSES || this == CROSSES_STEEPLY || this == CROSSES_AND_RETURNS;
        }
    }

    private record Sample(double snrDb, int[] trials, double[] shares) {}

    public BlerCurve(SortedMap<Double, Tally> bySnrDb) {
        bySnrDb.forEach((snrDb, tally) -> {
            if (Double.isFinite(snrDb) && (tally.has(Metric.BLER) || tally.failed() > 0)) {
                BitSet trials = tally.attempts();
                double[] shares =
                        ChargedSample.of(tally, Metric.BLER, trials, List.of()).values();
                samples.add(new Sample(snrDb, trials.stream().toArray(), shares));
            }
        });
        rates = samples.stream()
                .mapToDouble(sample -> Arrays.stream(sample.shares()).average().orElseThrow())
                .toArray();
        if (course().crosses()) {
            draw();
        }
    }

    public Course course() {
        OptionalInt reached = firstAtTarget(rates);
        if (reached.isEmpty()) {
            return rates.length == 0 ? Course.NO_BLOCKS : Course.STAYS_ABOVE;
        }
        int index = reached.getAsInt();
        if (index == 0) {
            return Course.STARTS_BELOW;
        }
        if (Arrays.stream(rates, index, rates.length).anyMatch(BlerCurve::isAbove)) {
            return Course.CROSSES_AND_RETURNS;
        }
        return isSteep(index) ? Course.CROSSES_STEEPLY : Course.CROSSES;
    }

    /** Returns the SNRs that have results, rising. */
    public List<Double> snrsDb() {
        return samples.stream().map(Sample::snrDb).toList();
    }

    /** Returns the SNR at the target, for a curve that crosses it. */
    public Decibels requiredSnr() {
        return interval(crossing(rates), lowDraws.clone(), highDraws.clone());
    }

    /** Returns how much more SNR this curve needs than another, if both cross the target. */
    public Decibels gapTo(BlerCurve other) {
        double[] lows = new double[DRAWS];
        double[] highs = new double[DRAWS];
        Arrays.setAll(lows, i -> lowDraws[i] - other.highDraws[i]);
        Arrays.setAll(highs, i -> highDraws[i] - other.lowDraws[i]);
        return interval(crossing(rates) - other.crossing(other.rates), lows, highs);
    }

    private static Decibels interval(double value, double[] lows, double[] highs) {
        Arrays.sort(lows);
        Arrays.sort(highs);
        return new Decibels(
                value, Math.min(value, lows[DRAWS_IN_TAIL - 1]), Math.max(value, highs[DRAWS - DRAWS_IN_TAIL]));
    }

    private void draw() {
        int count = samples.stream()
                .mapToInt(sample -> sample.trials()[sample.trials().length - 1] + 1)
                .max()
                .orElseThrow();
        double[] weights = new double[count];
        double[] low = new double[rates.length];
        double[] high = new double[rates.length];
        int reached = firstAtTarget(rates).orElseThrow();
        SplittableRandom seeds = new SplittableRandom(0);
        for (int draw = 0; draw < DRAWS; draw++) {
            SplittableRandom random = seeds.split();
            double added = exponential(random);
            Arrays.setAll(weights, trial -> exponential(random));
            for (int i = 0; i < rates.length; i++) {
                Sample sample = samples.get(i);
                double lost = 0;
                double total = added;
                for (int j = 0; j < sample.trials().length; j++) {
                    lost += weights[sample.trials()[j]] * sample.shares()[j];
                    total += weights[sample.trials()[j]];
                }
                low[i] = lost / total;
                high[i] = (lost + added) / total;
            }
            lowDraws[draw] = Math.min(crossing(low), snrDb(isSteep(reached) ? reached - 1 : rates.length - 1));
            highDraws[draw] = Math.max(crossing(high), snrDb(isSteep(reached) ? reached : 0));
        }
    }

    private static double exponential(SplittableRandom random) {
        return -StrictMath.log(1 - random.nextDouble());
    }

    /** Interpolates the rate's logarithm, or the rate itself if it falls to zero. Beyond the sweep it is infinite. */
    private double crossing(double[] curve) {
        int index = firstAtTarget(curve).orElse(-1);
        if (index <= 0) {
            return index == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        double before = curve[index - 1];
        double share =
                curve[index] > 0 ? Math.log(before / TARGET) / Math.log(before / curve[index]) : 1 - TARGET / before;
        return snrDb(index - 1) + Math.min(1, share) * (snrDb(index) - snrDb(index - 1));
    }

    private boolean isSteep(int index) {
        return rates[index - 1] > STEEPEST_FALL * rates[index];
    }

    private double snrDb(int index) {
        return samples.get(index).snrDb();
    }

    private static OptionalInt firstAtTarget(double[] curve) {
        return IntStream.range(0, curve.length).filter(i -> !isAbove(curve[i])).findFirst();
    }

    /** Ten errors in a hundred are at the target, however their sum was rounded. */
    private static boolean isAbove(double rate) {
        return rate > TARGET * (1 + 1e-12);
    }
}
