package org.isacbench.numerics.signal;

import org.isacbench.api.Modulation;

/** One axis of a square constellation, on which a symbol's posterior factors. */
final class PamAxis {
    private final double[] levels;
    private final int bits;

    PamAxis(Modulation modulation) {
        bits = modulation.bits() / 2;
        levels = new double[1 << bits];
        for (int label = 0; label < modulation.points(); label++) {
            int onAxis = 0;
            for (int bit = 0; bit < bits; bit++) {
                onAxis = 2 * onAxis + modulation.bit(label, 2 * bit);
            }
            levels[onAxis] = modulation.re(label);
        }
    }

    record Moments(double mean, double variance) {}

    int bits() {
        return bits;
    }

    /** Returns the posterior's moments when a level x has the log-likelihood 2·pull·x - precision·x². */
    Moments moments(double pull, double precision) {
        double best = Double.NEGATIVE_INFINITY;
        for (double level : levels) {
            best = Math.max(best, logLikelihood(level, pull, precision));
        }
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (double level : levels) {
            double weight = Math.exp(logLikelihood(level, pull, precision) - best);
            total += weight;
            sum += weight * level;
            squares += weight * level * level;
        }
        double mean = sum / total;
        return new Moments(mean, Math.max(0, squares / total - mean * mean));
    }

    /** Returns ln P(0) / P(1) of one of this axis's bits. */
    double llr(int bit, double pull, double precision) {
        double[] logs = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int label = 0; label < levels.length; label++) {
            int value = (label >> (bits - 1 - bit)) & 1;
            double log = logLikelihood(levels[label], pull, precision);
            logs[value] = Math.max(logs[value], log) + Math.log1p(Math.exp(-Math.abs(logs[value] - log)));
        }
        return logs[0] - logs[1];
    }

    private static double logLikelihood(double level, double pull, double precision) {
        return level * (2 * pull - precision * level);
    }
}
