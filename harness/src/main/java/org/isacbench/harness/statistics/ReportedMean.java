package org.isacbench.harness.statistics;

import java.util.function.DoubleUnaryOperator;

/** A mean with its 95% interval, and the median. The interval's ends are NaN if there is only one trial. */
public record ReportedMean(double value, double low, double high, double median, int trials) {
    /** Returns the length of the interval, which is 0 also for an error of exactly zero in decibels. */
    public double width() {
        return high == low ? 0 : high - low;
    }

    /** Returns this figure through an increasing function. */
    ReportedMean map(DoubleUnaryOperator scale) {
        return new ReportedMean(
                scale.applyAsDouble(value),
                scale.applyAsDouble(low),
                scale.applyAsDouble(high),
                scale.applyAsDouble(median),
                trials);
    }
}
