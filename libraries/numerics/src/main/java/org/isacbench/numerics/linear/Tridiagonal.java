package org.isacbench.numerics.linear;

/** A Hermitian matrix as Q·T·Qᴴ, with T real and tridiagonal, by Householder's reflections. */
final class Tridiagonal {
    /** A part of a row with less energy than this is 0, in a matrix of norm 1. */
    private static final double NEGLIGIBLE = 1e-100;

    final double[] diagonal;

    /** Entry k joins rows k - 1 and k. */
    final double[] beside;

    /** Row k starts with the k entries of conj(u) for the reflection I - u·uᴴ that cleared it. */
    private final ComplexMatrix reflectors;

    /** What each reflection left beside the diagonal, divided by its magnitude. */
    private final ComplexVector phases;

    /** Reduces a matrix of norm at most 1, in place. */
    Tridiagonal(ComplexMatrix matrix) {
        int size = matrix.rows();
        reflectors = matrix;
        diagonal = new double[size];
        beside = new double[size];
        phases = new ComplexVector(size);
        for (int k = size - 1; k >= 0; k--) {
            ComplexVector row = matrix.row(k);
            diagonal[k] = row.re[k];
            double energy = Kernels.BEST.dot(row, row, k).re();
            if (energy < NEGLIGIBLE) {
                row.scale(0);
                phases.set(k, Complex.ONE);
            } else {
                beside[k] = Math.sqrt(energy);
                reflect(k);
            }
        }
    }

    private void reflect(int k) {
        ComplexVector row = reflectors.row(k);
        double last = Math.sqrt(row.energy(k - 1));
        Complex phase = last * last < NEGLIGIBLE ? Complex.ONE : row.get(k - 1).times(1 / last);
        phases.set(k, phase.times(-1));
        row.add(k - 1, phase.times(beside[k])).scale(1 / Math.sqrt(beside[k] * (beside[k] + last)));

        // The row now holds conj(u). With p = A·u and q = p - (uᴴp/2)·u, the reflected A is A - u·qᴴ - q·uᴴ.
        ComplexVector conjugateQ = new ComplexVector(k);
        for (int i = 0; i < k; i++) {
            conjugateQ.set(i, Kernels.BEST.dot(reflectors.row(i), row, k));
        }
        Kernels.BEST.addScaled(conjugateQ, -Kernels.BEST.dot(row, conjugateQ, k).re() / 2, 0, row, k);
        for (int i = 0; i < k; i++) {
            Kernels.BEST.addScaled(reflectors.row(i), -row.re[i], row.im[i], conjugateQ, k);
            Kernels.BEST.addScaled(reflectors.row(i), -conjugateQ.re[i], conjugateQ.im[i], row, k);
        }
    }

    /** Returns Q·x, which turns an eigenvector of T into one of the matrix. */
    ComplexVector restore(double[] x) {
        ComplexVector conjugate = new ComplexVector(x.length);
        Complex phase = Complex.ONE;
        for (int k = 0; k < x.length; k++) {
            phase = phase.times(phases.get(k).conjugate());
            conjugate.set(k, phase.times(x[k]));
        }
        for (int k = 1; k < x.length; k++) {
            Complex along = Kernels.BEST.dot(reflectors.row(k), conjugate, k);
            Kernels.BEST.addScaled(conjugate, -along.re(), -along.im(), reflectors.row(k), k);
        }
        return conjugate.conjugate();
    }
}
