package org.isacbench.scoring.selfcheck;

/** Short complex vectors, held as real and imaginary parts in turn. */
final class Phasors {
    private Phasors() {}

    static double energy(double[] x) {
        double sum = 0;
        for (double part : x) {
            sum += part * part;
        }
        return sum;
    }

    /** Returns aᴴb as a vector of one. */
    static double[] inner(double[] a, double[] b) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < a.length; i += 2) {
            re += a[i] * b[i] + a[i + 1] * b[i + 1];
            im += a[i] * b[i + 1] - a[i + 1] * b[i];
        }
        return new double[] {re, im};
    }

    /** Adds (re + j·im)·x to a sum. */
    static void addTimes(double[] sum, double re, double im, double[] x) {
        for (int i = 0; i < sum.length; i += 2) {
            sum[i] += re * x[i] - im * x[i + 1];
            sum[i + 1] += re * x[i + 1] + im * x[i];
        }
    }

    static double[] times(double re, double im, double[] x) {
        double[] product = new double[x.length];
        addTimes(product, re, im, x);
        return product;
    }

    static double[][] transposed(double[][] rows) {
        double[][] columns = new double[rows[0].length / 2][2 * rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                columns[j][2 * i] = rows[i][2 * j];
                columns[j][2 * i + 1] = rows[i][2 * j + 1];
            }
        }
        return columns;
    }
}
