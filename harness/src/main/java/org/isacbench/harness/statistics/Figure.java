package org.isacbench.harness.statistics;

import java.util.function.DoubleUnaryOperator;

/** A mean with its 95% interval, and the median. The interval's ends are NaN if there is only one trial. */
public record Figure(double value, double low, double high, double median, int trials) {
    /** Returns this figure through an increasing function. */
    Figure map(DoubleUnaryOperator scale) {
        return new Figure(
                scale.applyAsDouble(value),
                scale.applyAsDouble(low),
                scale.applyAsDouble(high),
                scale.applyAsDouble(median),
                trials);
    }
}
