package org.isacbench.harness.metrics;

import java.util.Arrays;

/**
 * Gives bit ratios to an estimator that has none. Data come as the real and imaginary part of each element in turn, at a
 * power of 1. It sees nothing of what was sent.
 */
final class Demapper {
    private static final double MOST_LLR = 30;
    private static final double LEAST_VARIANCE = 1e-12;
    private static final int NOISE_FIT_ROUNDS = 12;
    private static final int NOISE_FIT_SAMPLES = 1000;

    private final Levels levels;
    private final double[] weights;

    Demapper(Levels levels) {
        this.levels = levels;
        weights = new double[levels.count()];
    }

    /**
     * Takes each mean and variance for a Gaussian posterior, and puts the constellation in place of its Gaussian prior.
     * For an LMMSE detector this is the usual demapping of its unbiased output.
     */
    double[] ofPosteriors(double[] means, double[] variances) {
        double[] llrs = new double[means.length * levels.bits()];
        for (int part = 0; part < means.length; part++) {
            double precision = 1 / Math.max(variances[part / 2], LEAST_VARIANCE);
            levels.weigh(means[part] * precision, Math.max(0, precision - 1), weights);
            putRatios(part, llrs);
        }
        return llrs;
    }

    /** Takes the data for points of the constellation in white noise, whose variance it fits to them. */
    double[] ofNoisyPoints(double[] parts) {
        double[] llrs = new double[parts.length * levels.bits()];
        double precision = 1 / noiseVariance(parts);
        for (int part = 0; part < parts.length; part++) {
            levels.weigh(parts[part] * precision, precision, weights);
            putRatios(part, llrs);
        }
        return llrs;
    }

    /** Expectation maximisation. The floor keeps the ratios of hard decisions finite, and in proportion. */
    private double noiseVariance(double[] parts) {
        int count = Math.min(parts.length, NOISE_FIT_SAMPLES);
        double[] sample = new double[count];
        Arrays.setAll(sample, i -> parts[(int) ((long) i * parts.length / count)]);
        double floor = levels.spacing() * levels.spacing() / 12;
        double variance = 6 * floor;
        for (int round = 0; round < NOISE_FIT_ROUNDS; round++) {
            double sum = 0;
            for (double value : sample) {
                levels.weigh(value / variance, 1 / variance, weights);
                double total = 0;
                double squares = 0;
                for (int i = 0; i < weights.length; i++) {
                    total += weights[i];
                    squares += weights[i] * (value - levels.value(i)) * (value - levels.value(i));
                }
                sum += squares / total;
            }
            variance = Math.max(floor, 2 * sum / count);
        }
        return variance;
    }

    private void putRatios(int part, double[] llrs) {
        int bits = levels.bits();
        for (int place = 0; place < bits; place++) {
            double zero = 0;
            double one = 0;
            for (int i = 0; i < weights.length; i++) {
                int bit = levels.bit(i, place);
                zero += (1 - bit) * weights[i];
                one += bit * weights[i];
            }
            llrs[2 * (part / 2 * bits + place) + part % 2] =
                    Math.max(-MOST_LLR, Math.min(MOST_LLR, Math.log(zero / one)));
        }
    }
}
