package org.isacbench.harness.statistics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.api.MetricDefinition;
import org.isacbench.harness.metrics.Metric;

/**
 * One figure minus another over the same frames, in the reported unit, with failures charged.
 * The 95% interval and the p-value are NaN if there are too few trials.
 *
 * @param pValue two-sided, and not corrected for other comparisons
 * @param trials those that both took part in, the failed ones included
 */
public record Difference(
        double value, double low, double high, double pValue, int trials, int firstFailed, int secondFailed) {
    /** With fewer, not even one side's winning every frame is rarer than 5% by chance. */
    private static final int LEAST_TRIALS = 6;

    /** Compares two tallies trial by trial. They may be of different points or runs, if those have one seed. */
    public static Difference between(Tally first, Tally second, Metric metric) {
        BitSet shared = first.attempts();
        shared.and(second.attempts());
        ChargedSample a = ChargedSample.of(first, metric, shared, List.of(second));
        ChargedSample b = ChargedSample.of(second, metric, shared, List.of(first));
        int trials = shared.cardinality();
        Jackknife reported = Jackknife.of(a, b, metric::reported);
        if (trials < LEAST_TRIALS) {
            return new Difference(reported.value, Double.NaN, Double.NaN, Double.NaN, trials, a.failed(), b.failed());
        }
        if (restsOnCounts(metric, a, b)) {
            return ofShares(reported.value, a, b, Math.max(first.ceiling(metric), second.ceiling(metric)));
        }
        double reach = reported.reach();
        // An error of exactly zero has no decibels, but can still be tested.
        double pValue = Double.isFinite(reach)
                ? reported.pValue()
                : Jackknife.of(a, b, DoubleUnaryOperator.identity()).pValue();
        return new Difference(
                reported.value, reported.value - reach, reported.value + reach, pValue, trials, a.failed(), b.failed());
    }

    /** Where most frames tie, the spread of the rest says little, and with none it would claim certainty. */
    private static boolean restsOnCounts(Metric metric, ChargedSample a, ChargedSample b) {
        MetricDefinition.Kind kind = metric.definition().kind();
        // Counting would take a trial without a value for a 0.
        if (DoubleStream.concat(Arrays.stream(a.weights()), Arrays.stream(b.weights()))
                .anyMatch(weight -> weight == 0)) {
            return false;
        }
        return kind == MetricDefinition.Kind.SHARE
                || (kind == MetricDefinition.Kind.ERROR_RATE
                        && IntStream.range(0, a.values().length)
                                        .filter(i -> a.values()[i] != b.values()[i])
                                        .count()
                                < LEAST_TRIALS);
    }

    /** Joins the intervals of what the first has more and of what it has less, by the variances that their ends imply. */
    private static Difference ofShares(double value, ChargedSample a, ChargedSample b, double ceiling) {
        Shares more = excess(a, b, ceiling);
        Shares less = excess(b, a, ceiling);
        double spreads = Math.sqrt(more.variance() * less.variance());
        // No trial adds to both, so their covariance is minus the product of their means.
        double opposition = spreads > 0 ? more.mean() * less.mean() / spreads : 0;
        DoubleBinaryOperator reach = (x, y) -> ceiling * Math.sqrt(x * x + y * y + 2 * opposition * x * y);
        return new Difference(
                value,
                value - reach.applyAsDouble(more.mean() - more.low(), less.high() - less.mean()),
                value + reach.applyAsDouble(more.high() - more.mean(), less.mean() - less.low()),
                more.pValueAgainst(less),
                more.trials(),
                a.failed(),
                b.failed());
    }

    private static Shares excess(ChargedSample a, ChargedSample b, double ceiling) {
        return Shares.of(IntStream.range(0, a.values().length)
                .mapToDouble(i -> Math.max(0, a.values()[i] - b.values()[i]) / ceiling));
    }

    /** Returns the second minus the first. */
    public Difference reversed() {
        return new Difference(0 - value, 0 - high, 0 - low, pValue, trials, secondFailed, firstFailed);
    }

    private record Jackknife(double value, double standardError, double degreesOfFreedom) {
        static Jackknife of(ChargedSample a, ChargedSample b, DoubleUnaryOperator scale) {
            double value = gap(a.mean(), b.mean(), scale);
            int n = a.values().length;
            if (n < LEAST_TRIALS) {
                return new Jackknife(value, Double.NaN, Double.NaN);
            }
            double[] gaps = a.meansLeavingOneOut();
            double[] others = b.meansLeavingOneOut();
            Arrays.setAll(gaps, i -> gap(gaps[i], others[i], scale));
            Moments moments = Moments.of(gaps);
            // Satterthwaite: a variance that rests on a few bad frames has few degrees of freedom.
            double freedom = Math.min(n - 1, 2.0 * n / (moments.kurtosis() - (n - 3.0) / (n - 1)));
            return new Jackknife(value, Math.sqrt(moments.variance() * (n - 1)), freedom);
        }

        private static double gap(double a, double b, DoubleUnaryOperator scale) {
            return a == b ? 0 : scale.applyAsDouble(a) - scale.applyAsDouble(b);
        }

        double reach() {
            return isDefined() ? new StudentT(degreesOfFreedom).criticalValue() * standardError : Double.NaN;
        }

        double pValue() {
            if (!isDefined()) {
                return Double.NaN;
            }
            return value == 0 ? 1 : new StudentT(degreesOfFreedom).pValue(value / standardError);
        }

        private boolean isDefined() {
            return Double.isFinite(standardError) && degreesOfFreedom > 0;
        }
    }
}
