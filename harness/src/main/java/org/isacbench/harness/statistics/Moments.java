package org.isacbench.harness.statistics;

import java.util.Arrays;

/**
 * The spread and shape of some values.
 *
 * @param variance divided by the count, not by one less
 * @param skewness 0 if the values all agree
 * @param kurtosis 3 for normal values, and if the values all agree
 */
record Moments(double variance, double skewness, double kurtosis) {
    static Moments of(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (double value : values) {
            double deviation = value - mean;
            double square = deviation * deviation;
            second += square;
            third += square * deviation;
            fourth += square * square;
        }
        double variance = second / values.length;
        if (fourth == 0) {
            return new Moments(variance, 0, 3);
        }
        return new Moments(variance, third / second / Math.sqrt(variance), fourth / second / variance);
    }
}
