package org.isacbench.numerics.linear;

/** Solves real symmetric positive definite systems. */
public final class RealCholesky {
    private static final int TILE = 4;

    private final int size;

    /** Padded with an identity to whole tiles; a row ends with its diagonal tile. */
    private final double[][] lower;

    /** Factors a matrix, reading its lower triangle and leaving it unchanged. */
    public RealCholesky(double[][] matrix) {
        this(matrix, new double[matrix.length]);
    }

    /** Factors a matrix plus a diagonal one. */
    public RealCholesky(double[][] matrix, double[] diagonal) {
        size = matrix.length;
        lower = new double[(size + TILE - 1) / TILE * TILE][];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = new double[(i / TILE + 1) * TILE];
            if (i < size) {
                System.arraycopy(matrix[i], 0, lower[i], 0, i + 1);
                lower[i][i] += diagonal[i];
            } else {
                lower[i][i] = 1;
            }
        }
        double[] tile = new double[TILE * TILE];
        for (int i = 0; i < lower.length; i += TILE) {
            for (int j = 0; j <= i; j += TILE) {
                Kernels.BEST.dotTile(lower, i, lower, j, 0, j, tile);
                for (int a = 0; a < TILE; a++) {
                    double[] row = lower[i + a];
                    for (int column = j; column < j + TILE && column <= i + a; column++) {
                        double rest =
                                row[column] - tile[TILE * a + column - j] - partialDot(lower[column], row, j, column);
                        row[column] = column < i + a
                                ? rest / lower[column][column]
                                : Math.sqrt(Math.max(
                                        rest, ComplexCholesky.LEAST_PIVOT * Math.abs(row[column]) + Double.MIN_NORMAL));
                    }
                }
            }
        }
    }

    private static double partialDot(double[] x, double[] y, int from, int to) {
        double sum = 0;
        for (int l = from; l < to; l++) {
            sum += x[l] * y[l];
        }
        return sum;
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
        double[][] upper = inverseTransposedFactor();
        double[][] inverse = new double[size][size];
        double[] tile = new double[TILE * TILE];
        for (int i = 0; i < size; i += TILE) {
            for (int j = 0; j <= i; j += TILE) {
                Kernels.BEST.dotTile(upper, i, upper, j, i, upper.length, tile);
                for (int a = 0; a < Math.min(TILE, size - i); a++) {
                    for (int b = 0; b < Math.min(TILE, size - j); b++) {
                        inverse[i + a][j + b] = tile[TILE * a + b];
                        inverse[j + b][i + a] = tile[TILE * a + b];
                    }
                }
            }
        }
        return inverse;
    }

    private double[][] inverseTransposedFactor() {
        double[][] upper = new double[lower.length][lower.length];
        double[] tile = new double[TILE * TILE];
        for (int i = 0; i < upper.length; i += TILE) {
            for (int j = i; j < upper.length; j += TILE) {
                Kernels.BEST.dotTile(upper, i, lower, j, i, j, tile);
                for (int a = 0; a < TILE; a++) {
                    double[] row = upper[i + a];
                    for (int column = j; column < j + TILE; column++) {
                        double known = tile[TILE * a + column - j] + partialDot(lower[column], row, j, column);
                        row[column] = ((column == i + a ? 1 : 0) - known) / lower[column][column];
                    }
                }
            }
        }
        return upper;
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
