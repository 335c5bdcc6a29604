package org.isacbench.harness.statistics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** The mean of curves of unequal length. A trial that has stopped keeps its last value. */
final class MeanCurve {
    private final List<PowerSums> steps = new ArrayList<>();
    private int count;

    void add(List<Double> curve) {
        while (steps.size() < curve.size()) {
            steps.add(steps.isEmpty() ? PowerSums.of(0) : steps.get(steps.size() - 1));
        }
        for (int i = 0; i < steps.size(); i++) {
            steps.set(i, steps.get(i).plus(PowerSums.of(curve.get(Math.min(i, curve.size() - 1)))));
        }
        count++;
    }

    /** Returns a figure for each iteration. The curves are not kept, so the medians are NaN. */
    List<ReportedMean> figures() {
        return steps.stream().map(sums -> sums.figure(count)).toList();
    }

    /** Sums of values, squares and cubes. They are exact, so that the order of the trials changes no digit. */
    private record PowerSums(BigDecimal first, BigDecimal second, BigDecimal third) {
        static PowerSums of(double value) {
            BigDecimal exact = new BigDecimal(Double.isFinite(value) ? value : Double.MAX_VALUE, MathContext.DECIMAL64);
            return new PowerSums(exact, exact.pow(2), exact.pow(3));
        }

        PowerSums plus(PowerSums other) {
            return new PowerSums(first.add(other.first), second.add(other.second), third.add(other.third));
        }

        ReportedMean figure(int count) {
            BigDecimal n = BigDecimal.valueOf(count);
            double mean = ratio(first, n);
            BigDecimal spread = second.multiply(n).subtract(first.pow(2));
            if (spread.signum() == 0) {
                return MeanInterval.around(mean, 0, 0, Double.NaN, count);
            }
            BigDecimal lean = third.multiply(n.pow(2))
                    .subtract(second.multiply(first).multiply(n).multiply(BigDecimal.valueOf(3)))
                    .add(first.pow(3).multiply(BigDecimal.valueOf(2)));
            double variance = ratio(spread, first.pow(2));
            double skewness = ratio(lean, first.pow(3)) / Math.pow(variance, 1.5);
            return MeanInterval.around(mean, variance, skewness, Double.NaN, count);
        }

        private static double ratio(BigDecimal dividend, BigDecimal divisor) {
            return dividend.divide(divisor, MathContext.DECIMAL128).doubleValue();
        }
    }
}
