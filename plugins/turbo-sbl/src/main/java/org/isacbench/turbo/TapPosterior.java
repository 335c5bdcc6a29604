package org.isacbench.turbo;

import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of one user's gains, in the modes of its prior. Row j · antennas + s belongs to mode j of time and mode
 * s of space, and a column to a tap.
 */
final class TapPosterior {
    private final CovarianceModes time;
    private final CovarianceModes space;
    private final TapSolver solver;
    private final ComplexMatrix gains;
    private final ComplexMatrix gradient;
    private final double[][] freedom;
    private final double[] errors;
    private double[] priors;

    /** Starts from gains and their gradient in the original coordinates. */
    TapPosterior(
            CovarianceModes time,
            CovarianceModes space,
            TapSolver solver,
            ComplexMatrix gains,
            ComplexMatrix gradient) {
        this.time = time;
        this.space = space;
        this.solver = solver;
        this.gains = CovarianceModes.kronecker(time.analysis(), space.analysis(), gains);
        this.gradient = CovarianceModes.kronecker(
                time.synthesis().in(MatrixForm.ADJOINT), space.synthesis().in(MatrixForm.ADJOINT), gradient);
        priors = new double[gains.columns()];
        freedom = new double[gains.rows()][gains.columns()];
        errors = new double[gains.rows()];
    }

    /**
     * Solves every row under a prior variance for each tap.
     *
     * @param errorGram the Gram matrix of the subcarriers on which the error matters; null if it is the evidence's
     */
    void solve(double[] tapPowers, @Nullable ComplexMatrix errorGram) {
        priors = tapPowers;
        for (int row = 0; row < errors.length; row++) {
            errors[row] = solver.solve(
                    new TapSolver.Mode(information(row), priors, gains.row(row), gradient.row(row), freedom[row]),
                    errorGram);
        }
    }

    /** Takes another sweep under the same prior, and states the error for other subcarriers. */
    void solveAgain(ComplexMatrix errorGram) {
        solve(priors, errorGram);
    }

    int timeModes() {
        return time.size();
    }

    int spaceModes() {
        return space.size();
    }

    /** Returns the precision with which the evidence alone would give one gain of a row. */
    private double information(int row) {
        return time.information()[row / space.size()] * space.information()[row % space.size()];
    }

    /** Returns the squared magnitude of a gain's mean. */
    double energy(int row, int column) {
        return gains.row(row).energy(column);
    }

    /** Returns how far the evidence has decided a gain, from 0 to 1. */
    double freedom(int row, int column) {
        return freedom[row][column];
    }

    /** Returns the number of gains that the evidence has decided. */
    double freedom() {
        double sum = 0;
        for (double[] row : freedom) {
            for (double value : row) {
                sum += value;
            }
        }
        return sum;
    }

    CovarianceModes time() {
        return time;
    }

    CovarianceModes space() {
        return space;
    }

    ComplexMatrix modalGains() {
        return gains;
    }

    /** Returns the means in the original coordinates. */
    ComplexMatrix gains() {
        return CovarianceModes.kronecker(time.synthesis(), space.synthesis(), gains);
    }

    /** Returns the covariance across the antennas of the response's error, in a symbol with these sequence values. */
    ComplexMatrix errorCovariance(ComplexVector sequences) {
        ComplexVector modes = time.synthesis().combineRows(sequences);
        ComplexVector variances = new ComplexVector(space.size());
        for (int row = 0; row < errors.length; row++) {
            variances.re[row % space.size()] += modes.energy(row / space.size()) * errors[row];
        }
        return ComplexMatrix.product(
                space.synthesis().timesColumns(variances), MatrixForm.PLAIN, space.synthesis(), MatrixForm.ADJOINT);
    }
}
