package org.isacbench.receivers.detection;

import java.util.Arrays;
import org.isacbench.api.Modulation;
import org.isacbench.numerics.linear.Exponential;
import org.isacbench.numerics.linear.RealCholesky;
import org.jspecify.annotations.Nullable;

/**
 * The posteriors of many symbols on one axis of a square constellation, on which they factor. Every loop runs across
 * the symbols.
 */
final class PamAxis {
    /** An LLR beyond this has lost its smaller side to {@link Exponential#LEAST}, and the nearest levels give it. */
    private static final double SATURATED_LLR = -Exponential.LEAST / 2;

    private final double[] levels;
    private final int bits;
    private final int count;
    private final double[][] logs;
    private final double[][] weights;
    private final double[] best;
    private final double[] total;
    private final double[] squares;

    PamAxis(Modulation modulation, int count) {
        this.count = count;
        bits = modulation.bits() / 2;
        levels = new double[1 << bits];
        for (int label = 0; label < modulation.points(); label++) {
            int onAxis = 0;
            for (int bit = 0; bit < bits; bit++) {
                onAxis = 2 * onAxis + modulation.bit(label, 2 * bit);
            }
            levels[onAxis] = modulation.re(label);
        }
        logs = new double[levels.length][count];
        weights = new double[levels.length][count];
        best = new double[count];
        total = new double[count];
        squares = new double[count];
    }

    int bits() {
        return bits;
    }

    /**
     * Takes the evidence by which a level x has the log-likelihood 2·pull·x - precision·x².
     *
     * @param priors finite LLRs ln P(0) / P(1) for each of this axis's bits, or null if all levels are alike
     */
    void observe(double[] pulls, double[] precisions, double @Nullable [][] priors) {
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        for (int label = 0; label < levels.length; label++) {
            double[] log = logs[label];
            Arrays.fill(log, 0);
            RealCholesky.addScaled(log, 2 * levels[label], pulls, count);
            RealCholesky.addScaled(log, -levels[label] * levels[label], precisions, count);
            for (int bit = 0; priors != null && bit < bits; bit++) {
                RealCholesky.addScaled(log, 0.5 - bit(label, bit), priors[bit], count);
            }
            raise(best, log);
        }
        for (int label = 0; label < levels.length; label++) {
            System.arraycopy(logs[label], 0, weights[label], 0, count);
            RealCholesky.addScaled(weights[label], -1, best, count);
            Exponential.apply(weights[label]);
        }
    }

    private static void raise(double[] greatest, double[] values) {
        for (int n = 0; n < greatest.length; n++) {
            greatest[n] = Math.max(greatest[n], values[n]);
        }
    }

    /** Stores the posterior means, and adds the variances to those given. */
    void moments(double[] means, double[] variances) {
        Arrays.fill(total, 0);
        Arrays.fill(means, 0);
        Arrays.fill(squares, 0);
        for (int label = 0; label < levels.length; label++) {
            RealCholesky.addScaled(total, 1, weights[label], count);
            RealCholesky.addScaled(means, levels[label], weights[label], count);
            RealCholesky.addScaled(squares, levels[label] * levels[label], weights[label], count);
        }
        for (int n = 0; n < count; n++) {
            means[n] /= total[n];
        }
        for (int n = 0; n < count; n++) {
            variances[n] += Math.max(0, squares[n] / total[n] - means[n] * means[n]);
        }
    }

    /** Returns the posterior ln P(0) / P(1) of one of this axis's bits. */
    double[] llrs(int bit) {
        double[][] sums = new double[2][count];
        double[][] nearest = new double[2][count];
        Arrays.fill(nearest[0], Double.NEGATIVE_INFINITY);
        Arrays.fill(nearest[1], Double.NEGATIVE_INFINITY);
        for (int label = 0; label < levels.length; label++) {
            RealCholesky.addScaled(sums[bit(label, bit)], 1, weights[label], count);
            raise(nearest[bit(label, bit)], logs[label]);
        }
        double[] llrs = nearest[0];
        for (int n = 0; n < count; n++) {
            double coarse = nearest[0][n] - nearest[1][n];
            llrs[n] = Math.abs(coarse) > SATURATED_LLR ? coarse : Math.log(sums[0][n] / sums[1][n]);
        }
        return llrs;
    }

    private int bit(int label, int bit) {
        return (label >> (bits - 1 - bit)) & 1;
    }
}
