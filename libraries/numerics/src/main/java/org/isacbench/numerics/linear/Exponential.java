package org.isacbench.numerics.linear;

/**
 * Exponentials of many log-probabilities at once, as the 1024th power of a short Taylor series. The relative error is
 * below 1e-9 down to {@link #LEAST}, and unlike the Vector API's own function it rounds alike before and after Java has
 * compiled it.
 */
public final class Exponential {
    /** Lower arguments count as this one. */
    public static final double LEAST = -60;

    static final double SHRINK = 1.0 / 1024;

    private Exponential() {}

    /** Replaces each value, which is not positive, by its exponential. */
    public static void apply(double[] values) {
        Kernels.BEST.exponentiate(values);
    }

    static void apply(double[] values, int from) {
        for (int i = from; i < values.length; i++) {
            double x = Math.max(values[i], LEAST) * SHRINK;
            double y = x * (1.0 / 6) + 1;
            for (int order = 5; order > 0; order--) {
                y = Math.fma(x * (1.0 / order), y, 1);
            }
            for (int squaring = 0; squaring < 10; squaring++) {
                y *= y;
            }
            values[i] = y;
        }
    }
}
