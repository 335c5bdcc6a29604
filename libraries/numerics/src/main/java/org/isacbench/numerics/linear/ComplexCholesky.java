package org.isacbench.numerics.linear;

/** Solves Hermitian positive definite systems. */
public final class ComplexCholesky {
    /** A pivot that cancellation took below this share of its diagonal entry is noise, and is raised to it. */
    static final double LEAST_PIVOT = 1e-13;

    private final ComplexMatrix lower;

    /** Factors a matrix in place, reading its lower triangle. */
    public ComplexCholesky(ComplexMatrix matrix) {
        lower = matrix;
        for (int i = 0; i < matrix.rows(); i++) {
            ComplexVector row = matrix.row(i);
            for (int j = 0; j < i; j++) {
                Complex known = Kernels.BEST.dot(matrix.row(j), row, j);
                double pivot = matrix.row(j).re[j];
                row.re[j] = (row.re[j] - known.re()) / pivot;
                row.im[j] = (row.im[j] - known.im()) / pivot;
            }
            double rest = row.re[i] - Kernels.BEST.dot(row, row, i).re();
            row.re[i] = Math.sqrt(Math.max(rest, LEAST_PIVOT * row.re[i] + Double.MIN_NORMAL));
        }
    }

    public ComplexVector solve(ComplexVector rightSide) {
        // Working on the conjugate lets both sweeps run along the factor's rows.
        ComplexVector x = rightSide.conjugate();
        for (int i = 0; i < x.length(); i++) {
            Complex known = Kernels.BEST.dot(lower.row(i), x, i);
            x.re[i] = (x.re[i] - known.re()) / lower.row(i).re[i];
            x.im[i] = (x.im[i] - known.im()) / lower.row(i).re[i];
        }
        for (int i = x.length() - 1; i >= 0; i--) {
            x.re[i] /= lower.row(i).re[i];
            x.im[i] /= lower.row(i).re[i];
            Kernels.BEST.addScaled(x, -x.re[i], -x.im[i], lower.row(i), i);
        }
        return x.conjugate();
    }

    public ComplexMatrix inverse() {
        int size = lower.rows();
        return new ComplexMatrix(
                size,
                size,
                i -> solve(new ComplexVector(size).set(i, Complex.ONE)).conjugate());
    }

    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < lower.rows(); i++) {
            sum += 2 * Math.log(lower.row(i).re[i]);
        }
        return sum;
    }
}
