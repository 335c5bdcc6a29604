package org.isacbench.channels.gpp;

import java.util.Arrays;

/** Turns independent standard normal numbers into correlated ones. */
final class CorrelatedNormals {
    private static final double NEGLIGIBLE = 1e-12;

    private final double[][] lower;

    /** Takes the lower triangle of a correlation matrix. It may be singular, as it is for users in one place. */
    CorrelatedNormals(double[][] correlation) {
        lower = new double[correlation.length][];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                double rest = correlation[i][j] - dot(lower[i], lower[j], j);
                if (j == i) {
                    lower[i][i] = rest > NEGLIGIBLE ? Math.sqrt(rest) : 0;
                } else if (lower[j][j] > 0) {
                    lower[i][j] = rest / lower[j][j];
                }
            }
        }
    }

    /** Given only the first few numbers, returns as many, which the later ones would not change. */
    double[] correlate(double[] independent) {
        return Arrays.stream(lower, 0, independent.length)
                .mapToDouble(row -> dot(row, independent, row.length))
                .toArray();
    }

    private static double dot(double[] left, double[] right, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }
}
