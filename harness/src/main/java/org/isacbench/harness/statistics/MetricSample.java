package org.isacbench.harness.statistics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** The values of one metric, by trial. Sums run in trial order, whatever order the values came in. */
final class MetricSample {
    private final BitSet present = new BitSet();
    private double[] values = new double[0];
    /** Stays empty for as long as every weight is 1. */
    private double[] weights = new double[0];

    void put(int trial, double value, double weight) {
        if (trial >= values.length) {
            values = Arrays.copyOf(values, trial + trial / 2 + 1);
        }
        present.set(trial);
        values[trial] = value;
        if (weight != weight(trial)) {
            int known = weights.length;
            if (trial >= known) {
                weights = Arrays.copyOf(weights, values.length);
                Arrays.fill(weights, known, weights.length, 1);
            }
            weights[trial] = weight;
        }
    }

    /** Adds a value that belongs to no one trial. */
    void append(double value) {
        put(present.length(), value, 1);
    }

    /** Returns 0 for a trial without a value. */
    double value(int trial) {
        return present.get(trial) ? values[trial] : 0;
    }

    /** Returns 0 for a trial without a value. */
    double weight(int trial) {
        if (!present.get(trial)) {
            return 0;
        }
        return trial < weights.length ? weights[trial] : 1;
    }

    DoubleStream values() {
        return present.stream().mapToDouble(trial -> values[trial]);
    }

    DoubleStream weights() {
        return present.stream().mapToDouble(this::weight);
    }

    /** Returns the mean of values that are not negative. */
    ReportedMean figure() {
        int count = present.cardinality();
        double totalWeight = weights().sum();
        double mean = present.stream().mapToDouble(i -> weight(i) * values[i]).sum() / totalWeight;
        Moments influence = Moments.of(present.stream()
                .mapToDouble(i -> weight(i) * count / totalWeight * (values[i] / mean - 1))
                .toArray());
        return MeanInterval.around(mean, influence.variance(), influence.skewness(), quantiles(0.5)[0], count);
    }

    /** Returns the mean of values of either sign, with Student's interval. */
    ReportedMean signedFigure() {
        int count = present.cardinality();
        double totalWeight = weights().sum();
        double mean = present.stream().mapToDouble(i -> weight(i) * values[i]).sum() / totalWeight;
        Moments influence = Moments.of(present.stream()
                .mapToDouble(i -> weight(i) * count / totalWeight * (values[i] - mean))
                .toArray());
        double reach = count < 2
                ? Double.NaN
                : new StudentT(count - 1).criticalValue() * Math.sqrt(influence.variance() / (count - 1));
        return new ReportedMean(mean, mean - reach, mean + reach, quantiles(0.5)[0], count);
    }

    /** Returns this less some trials, unless that would leave none. */
    MetricSample without(BitSet trials) {
        MetricSample rest = new MetricSample();
        present.stream()
                .filter(trial -> !trials.get(trial))
                .forEach(trial -> rest.put(trial, values[trial], weight(trial)));
        return rest.present.isEmpty() ? this : rest;
    }

    /** Returns a quantile between the order statistics that hold it in 95% of runs; too few values have none. */
    ReportedMean quantile(double probability) {
        double[] sorted = values().sorted().toArray();
        int count = sorted.length;
        int below = new BinomialDistribution(null, count, probability).inverseCumulativeProbability(0.025);
        int above = new BinomialDistribution(null, count, 1 - probability).inverseCumulativeProbability(0.025);
        double[] levels = quantiles(probability, 0.5);
        return below == 0 || above == 0
                ? new ReportedMean(levels[0], Double.NaN, Double.NaN, levels[1], count)
                : new ReportedMean(levels[0], sorted[below - 1], sorted[count - above], levels[1], count);
    }

    /** Interpolates between the sorted values: probability 0 gives the least and 1 the greatest. */
    double[] quantiles(double... probabilities) {
        double[] sorted = values().sorted().toArray();
        return Arrays.stream(probabilities)
                .map(probability -> {
                    double place = probability * (sorted.length - 1);
                    int below = (int) place;
                    double share = place - below;
                    return share == 0 ? sorted[below] : (1 - share) * sorted[below] + share * sorted[below + 1];
                })
                .toArray();
    }
}
