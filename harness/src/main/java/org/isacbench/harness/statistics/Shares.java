package org.isacbench.harness.statistics;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.special.Beta;

/**
 * One share from 0 to 1 for each trial, such as that of a slot's blocks which were lost. Nothing is assumed about what
 * happens within a trial.
 *
 * <p>The mean's 95% interval comes from weighting the trials at random, uniformly over all weights that sum to 1, with one
 * trial added: 0 for the lower end and 1 for the upper. A beta distribution with the same mean and variance stands in for
 * that weighted mean. If all shares are 0 or 1, this is exactly Clopper and Pearson's interval.
 */
record Shares(int trials, double sum, double sumOfSquares) {
    private static final double TAIL = StudentT.SIGNIFICANCE_LEVEL / 2;

    static Shares of(DoubleStream values) {
        double[] shares = values.toArray();
        return new Shares(
                shares.length,
                DoubleStream.of(shares).sum(),
                DoubleStream.of(shares).map(share -> share * share).sum());
    }

    double mean() {
        return sum / trials;
    }

    double variance() {
        return Math.max(0, sumOfSquares / trials - mean() * mean());
    }

    double low() {
        return sum <= 0 ? 0 : Math.min(mean(), with(0).quantile(TAIL));
    }

    double high() {
        return sum >= trials ? 1 : Math.max(mean(), with(1).quantile(1 - TAIL));
    }

    /**
     * Returns the two-sided p-value for equal means, where each trial adds to at most one of the two. If all shares are 0 or
     * 1, this is McNemar's exact test.
     */
    double pValueAgainst(Shares other) {
        if (sum < other.sum) {
            return other.pValueAgainst(this);
        }
        if (sum == 0) {
            return 1;
        }
        // Each side's sum under exponential weights is taken for a gamma variable, so their ratio is a beta one.
        Shares smaller = other.with(1);
        double scale = sumOfSquares / sum;
        double smallerScale = smaller.sumOfSquares / smaller.sum;
        double even = smallerScale / (scale + smallerScale);
        return Math.min(1, 2 * Beta.regularizedBeta(even, sum / scale, smaller.sum / smallerScale));
    }

    private Shares with(double share) {
        return new Shares(trials + 1, sum + share, sumOfSquares + share * share);
    }

    private double quantile(double probability) {
        double size = mean() * (1 - mean()) * (trials + 1) / variance() - 1;
        if (!Double.isFinite(size)) {
            return mean();
        }
        return new BetaDistribution(null, mean() * size, (1 - mean()) * size, 1e-9 * mean())
                .inverseCumulativeProbability(probability);
    }
}
