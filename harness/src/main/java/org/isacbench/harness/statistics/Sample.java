package org.isacbench.harness.statistics;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The values of one metric, none negative, by trial. Sums run in trial order, whatever order the values came in. */
final class Sample {
    private final BitSet present = new BitSet();
    private double[] values = new double[0];
    private double[] weights = new double[0];

    void put(int trial, double value, double weight) {
        if (trial >= values.length) {
            values = Arrays.copyOf(values, trial + trial / 2 + 1);
            weights = Arrays.copyOf(weights, values.length);
        }
        present.set(trial);
        values[trial] = value;
        weights[trial] = weight;
    }

    Figure figure() {
        double totalWeight = present.stream().mapToDouble(i -> weights[i]).sum();
        double mean = present.stream().mapToDouble(i -> weights[i] * values[i]).sum() / totalWeight;
        double median = new Median()
                .evaluate(present.stream().mapToDouble(i -> values[i]).toArray());
        double factor = intervalFactor(mean, totalWeight);
        return new Figure(mean, mean / factor, mean * factor, median, present.cardinality());
    }

    /**
     * Student's interval for the logarithm of the mean, by the delta method. Unlike the plain one it stays positive,
     * as decibels need, and leans the way that squared errors are skewed.
     */
    private double intervalFactor(double mean, double totalWeight) {
        int count = present.cardinality();
        if (count < 2) {
            return Double.NaN;
        }
        if (mean == 0) {
            return 1;
        }
        double squares = present.stream()
                .mapToDouble(i -> Math.pow(weights[i] * (values[i] / mean - 1) / totalWeight, 2))
                .sum();
        double quantile = new TDistribution(count - 1).inverseCumulativeProbability(0.975);
        return Math.exp(quantile * Math.sqrt(squares * count / (count - 1)));
    }
}
