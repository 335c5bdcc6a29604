package org.isacbench.turbo;

import java.util.Arrays;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.signal.DelayGrid;
import org.jspecify.annotations.Nullable;

/**
 * Moves the gains of one mode's taps to their posterior means, under independent Gaussian priors. Taps that the
 * evidence can move are solved together with their neighbours, in runs of limited length, and the others one by one.
 * That is one sweep of block Gauss-Seidel: exact for one run, and linear in the number of runs. With several, repeated
 * sweeps reach the exact means, while each run's variances take the other runs as known.
 */
final class TapSolver {
    private static final int LONGEST_RUN = 32;
    /** A tap whose prior is below this share of its noise barely affects its neighbours. */
    private static final double WEAK = 0.15;

    private final int[] taps;
    /** Row d holds every tap's inner product with tap d. */
    private final ComplexMatrix gram;

    private final int[] strong;
    private final double[] deviations = new double[LONGEST_RUN];
    private final double[][] re = new double[LONGEST_RUN][LONGEST_RUN];
    private final double[][] im = new double[LONGEST_RUN][LONGEST_RUN];
    private final ComplexVector work = new ComplexVector(LONGEST_RUN);
    private final ComplexVector step = new ComplexVector(LONGEST_RUN);
    private final ComplexVector border = new ComplexVector(LONGEST_RUN);

    /** What is known of one mode; {@link #solve} changes all but the first two in place. */
    record Mode(double information, double[] priors, ComplexVector gains, ComplexVector gradient, double[] freedom) {}

    /** Prepares for rising taps, with their {@link DelayGrid#gram} under the evidence's weights. */
    TapSolver(int[] taps, ComplexMatrix gram) {
        this.taps = taps;
        this.gram = gram;
        strong = new int[taps.length];
    }

    /**
     * Updates the gains and the gradient, and stores each tap's freedom: 1 - posterior variance / prior variance.
     *
     * @param errorGram the Gram matrix of the subcarriers on which the error matters; null if it is the evidence's
     * @return the mean squared error of the response
     */
    double solve(Mode mode, @Nullable ComplexMatrix errorGram) {
        int count = 0;
        for (int d = 0; d < taps.length; d++) {
            if (mode.priors[d] * mode.information > WEAK) {
                strong[count++] = d;
            }
        }
        double error = 0;
        for (int from = 0, to; from < count; from = to) {
            to = endOfRun(from, count);
            error += solveRun(mode, from, to - from, errorGram);
        }
        for (int d = 0; d < taps.length; d++) {
            double snr = mode.priors[d] * mode.information;
            if (!(snr > WEAK)) {
                mode.freedom[d] = snr / (1 + snr);
                error += mode.priors[d] / (1 + snr);
                move(
                        mode,
                        d,
                        (mode.priors[d] * mode.gradient.re[d] - mode.gains.re[d]) / (1 + snr),
                        (mode.priors[d] * mode.gradient.im[d] - mode.gains.im[d]) / (1 + snr));
            }
        }
        return error;
    }

    /** Cuts at the widest gap that leaves the run at least half its greatest length. */
    private int endOfRun(int from, int count) {
        if (count - from <= LONGEST_RUN) {
            return count;
        }
        int best = from + LONGEST_RUN;
        for (int end = best - 1; end >= from + LONGEST_RUN / 2; end--) {
            if (gapBefore(end) > gapBefore(best)) {
                best = end;
            }
        }
        return best;
    }

    private int gapBefore(int i) {
        return taps[strong[i]] - taps[strong[i - 1]];
    }

    private void move(Mode mode, int d, double byRe, double byIm) {
        mode.gains.re[d] += byRe;
        mode.gains.im[d] += byIm;
        mode.gradient.addScaled(new Complex(-mode.information * byRe, -mode.information * byIm), gram.row(d));
    }

    /** With the priors' deviations D, the posterior covariance is D·(I + information·D·gram·D)⁻¹·D = D·L⁻ᴴ·L⁻¹·D. */
    private double solveRun(Mode mode, int from, int size, @Nullable ComplexMatrix errorGram) {
        for (int i = 0; i < size; i++) {
            int d = strong[from + i];
            deviations[i] = Math.sqrt(mode.priors[d]);
            work.re[i] = deviations[i] * mode.gradient.re[d] - mode.gains.re[d] / deviations[i];
            work.im[i] = deviations[i] * mode.gradient.im[d] - mode.gains.im[d] / deviations[i];
            step.re[i] = 0;
            step.im[i] = 0;
            mode.freedom[d] = 1;
            invertRow(mode.information, from, i);
        }
        for (int i = 0; i < size; i++) {
            double[] rowRe = re[i];
            double[] rowIm = im[i];
            double sumRe = 0;
            double sumIm = 0;
            for (int j = 0; j <= i; j++) {
                sumRe += rowRe[j] * work.re[j] - rowIm[j] * work.im[j];
                sumIm += rowRe[j] * work.im[j] + rowIm[j] * work.re[j];
            }
            for (int j = 0; j <= i; j++) {
                step.re[j] += rowRe[j] * sumRe + rowIm[j] * sumIm;
                step.im[j] += rowRe[j] * sumIm - rowIm[j] * sumRe;
                mode.freedom[strong[from + j]] -= rowRe[j] * rowRe[j] + rowIm[j] * rowIm[j];
            }
        }
        double freedom = 0;
        for (int i = 0; i < size; i++) {
            int d = strong[from + i];
            mode.freedom[d] = Math.max(0, mode.freedom[d]);
            freedom += mode.freedom[d];
            move(mode, d, deviations[i] * step.re[i], deviations[i] * step.im[i]);
        }
        return errorGram == null ? freedom / mode.information : error(from, size, errorGram);
    }

    /** Appends row i of L⁻¹, by bordering: with the new column b, the row of L is (L⁻¹·b)ᴴ. */
    private void invertRow(double information, int from, int i) {
        ComplexVector column = gram.row(strong[from + i]);
        double[] rowRe = re[i];
        double[] rowIm = im[i];
        Arrays.fill(rowRe, 0, i, 0);
        Arrays.fill(rowIm, 0, i, 0);
        for (int j = 0; j < i; j++) {
            double factor = information * deviations[i] * deviations[j];
            border.re[j] = factor * column.re[strong[from + j]];
            border.im[j] = factor * column.im[strong[from + j]];
        }
        double pivot = 1 + information * deviations[i] * deviations[i];
        for (int k = 0; k < i; k++) {
            double[] earlierRe = re[k];
            double[] earlierIm = im[k];
            double sumRe = 0;
            double sumIm = 0;
            for (int j = 0; j <= k; j++) {
                sumRe += earlierRe[j] * border.re[j] - earlierIm[j] * border.im[j];
                sumIm += earlierRe[j] * border.im[j] + earlierIm[j] * border.re[j];
            }
            pivot -= sumRe * sumRe + sumIm * sumIm;
            for (int j = 0; j <= k; j++) {
                rowRe[j] -= sumRe * earlierRe[j] + sumIm * earlierIm[j];
                rowIm[j] -= sumRe * earlierIm[j] - sumIm * earlierRe[j];
            }
        }
        // The exact pivot is at least 1; rounding can take it lower.
        double scale = 1 / Math.sqrt(Math.max(1, pivot));
        for (int j = 0; j < i; j++) {
            rowRe[j] *= scale;
            rowIm[j] *= scale;
        }
        rowRe[i] = scale;
        rowIm[i] = 0;
    }

    /** Returns the trace of the run's posterior covariance times a Gram matrix. */
    private double error(int from, int size, ComplexMatrix errorGram) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                ComplexVector products = errorGram.row(strong[from + j]);
                for (int k = 0; k <= i; k++) {
                    int d = strong[from + k];
                    double pairRe = re[i][k] * re[i][j] + im[i][k] * im[i][j];
                    double pairIm = im[i][k] * re[i][j] - re[i][k] * im[i][j];
                    sum += deviations[j] * deviations[k] * (pairRe * products.re[d] - pairIm * products.im[d]);
                }
            }
        }
        return Math.max(0, sum);
    }
}
