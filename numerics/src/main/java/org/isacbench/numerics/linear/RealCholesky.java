package org.isacbench.numerics.linear;

import java.util.Arrays;

/** Solves real symmetric positive definite systems. */
public final class RealCholesky {
    private final double[][] lower;

    /** Factors a matrix, reading its lower triangle and leaving it unchanged. */
    public RealCholesky(double[][] matrix) {
        lower = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            double[] row = Arrays.copyOf(matrix[i], i + 1);
            for (int j = 0; j < i; j++) {
                row[j] = (row[j] - Kernels.BEST.dot(lower[j], row, j)) / lower[j][j];
            }
            double rest = row[i] - Kernels.BEST.dot(row, row, i);
            row[i] = Math.sqrt(Math.max(rest, ComplexCholesky.LEAST_PIVOT * Math.abs(row[i]) + Double.MIN_NORMAL));
            lower[i] = row;
        }
    }

    public static double dot(double[] x, double[] y) {
        return Kernels.BEST.dot(x, y, x.length);
    }

    public double[] solve(double[] rightSide) {
        double[] x = rightSide.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] = (x[i] - Kernels.BEST.dot(lower[i], x, i)) / lower[i][i];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= lower[i][i];
            addScaled(x, -x[i], lower[i], i);
        }
        return x;
    }

    public double[][] inverse() {
        int size = lower.length;
        double[][] inverseLower = new double[size][];
        double[][] inverse = new double[size][size];
        for (int i = 0; i < size; i++) {
            double[] row = new double[i + 1];
            row[i] = 1 / lower[i][i];
            for (int l = 0; l < i; l++) {
                addScaled(row, -lower[i][l] * row[i], inverseLower[l], l + 1);
            }
            inverseLower[i] = row;
            for (int l = 0; l <= i; l++) {
                addScaled(inverse[l], row[l], row, l + 1);
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                inverse[j][i] = inverse[i][j];
            }
        }
        return inverse;
    }

    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < lower.length; i++) {
            sum += 2 * Math.log(lower[i][i]);
        }
        return sum;
    }

    /** Adds factor·x to the first entries of a target. */
    public static void addScaled(double[] target, double factor, double[] x, int length) {
        Kernels.BEST.addScaled(target, factor, x, length);
    }
}
