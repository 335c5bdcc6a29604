package org.isacbench.scoring.link;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gives LLRs to an estimator that has none. Data come as the real and imaginary part of each element in turn, at a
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

    /** Takes the moments for those of posteriors over the constellation if they all can be, and else for Gaussian ones. */
    double[] ofPosteriors(double[] means, double[] variances) {
        MomentFit fit = new MomentFit(levels);
        if (!IntStream.range(0, variances.length)
                .allMatch(i -> fit.admits(means[2 * i], means[2 * i + 1], variances[i]))) {
            return ofGaussianPosteriors(means, variances);
        }
        double[] llrs = new double[means.length * levels.bits()];
        for (int i = 0; i < variances.length; i++) {
            fit.fit(means[2 * i], means[2 * i + 1], Math.max(variances[i], LEAST_VARIANCE));
            putLlrs(2 * i, fit.weights(0), llrs);
            putLlrs(2 * i + 1, fit.weights(1), llrs);
        }
        return llrs;
    }

    /** Puts the constellation in place of the Gaussian prior. After LMMSE, this demaps the unbiased output as usual. */
    private double[] ofGaussianPosteriors(double[] means, double[] variances) {
        double[] llrs = new double[means.length * levels.bits()];
        for (int part = 0; part < means.length; part++) {
            double precision = 1 / Math.max(variances[part / 2], LEAST_VARIANCE);
            levels.weigh(means[part] * precision, Math.max(0, precision - 1), weights);
            putLlrs(part, weights, llrs);
        }
        return llrs;
    }

    /** Takes the data for points of the constellation in white noise, whose variance it fits to them. */
    double[] ofNoisyPoints(double[] parts) {
        double[] llrs = new double[parts.length * levels.bits()];
        double precision = 1 / noiseVariance(parts);
        for (int part = 0; part < parts.length; part++) {
            levels.weigh(parts[part] * precision, precision, weights);
            putLlrs(part, weights, llrs);
        }
        return llrs;
    }

    /** Expectation maximisation. The floor keeps the LLRs of hard decisions finite, and in proportion. */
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

    private void putLlrs(int part, double[] odds, double[] llrs) {
        int bits = levels.bits();
        for (int place = 0; place < bits; place++) {
            double zero = 0;
            double one = 0;
            for (int i = 0; i < odds.length; i++) {
                int bit = levels.bit(i, place);
                zero += (1 - bit) * odds[i];
                one += bit * odds[i];
            }
            llrs[2 * (part / 2 * bits + place) + part % 2] =
                    Math.max(-MOST_LLR, Math.min(MOST_LLR, Math.log(zero / one)));
        }
    }
}
