package org.isacbench.harness.statistics;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.isacbench.harness.metrics.Metric;

/**
 * An estimator's linear values on some trials, with each failure charged, so that failing on hard frames gains nothing.
 * The charge is the worst of a useless answer, the estimator's own worst frame, and its rivals' results on that frame.
 *
 * @param weights 0 where a trial that did not fail has no value
 */
record ChargedSample(double[] values, double[] weights, int failed) {
    static ChargedSample of(Tally tally, Metric metric, BitSet trials, List<Tally> rivals) {
        MetricSample own = tally.sample(metric);
        int[] indices = trials.stream().toArray();
        double[] values = new double[indices.length];
        double[] weights = new double[indices.length];
        boolean everFailed = tally.failed() > 0;
        DoubleBinaryOperator worse = metric.isHigherBetter() ? Math::min : Math::max;
        double leastCharge = everFailed
                ? DoubleStream.concat(metric.failureCharge().stream(), own.values())
                        .reduce(worse)
                        .orElse(0)
                : 0;
        double chargeWeight = everFailed ? own.weights().reduce(1, Math::max) : 0;
        int failed = 0;
        for (int i = 0; i < indices.length; i++) {
            int trial = indices[i];
            if (tally.failedIn(trial)) {
                values[i] = rivals.stream()
                        .map(rival -> rival.sample(metric))
                        .filter(rival -> rival.weight(trial) > 0)
                        .mapToDouble(rival -> rival.value(trial))
                        .reduce(leastCharge, worse);
                weights[i] = chargeWeight;
                failed++;
            } else {
                values[i] = own.value(trial);
                weights[i] = own.weight(trial);
            }
        }
        return new ChargedSample(values, weights, failed);
    }

    MetricSample sample() {
        MetricSample sample = new MetricSample();
        for (int i = 0; i < values.length; i++) {
            if (weights[i] > 0) {
                sample.put(i, values[i], weights[i]);
            }
        }
        return sample;
    }

    double mean() {
        return weightedSum() / totalWeight();
    }

    /** Returns the mean without each trial in turn. */
    double[] meansLeavingOneOut() {
        double sum = weightedSum();
        double totalWeight = totalWeight();
        double[] means = new double[values.length];
        for (int i = 0; i < means.length; i++) {
            means[i] = (sum - weights[i] * values[i]) / (totalWeight - weights[i]);
        }
        return means;
    }

    private double weightedSum() {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * values[i];
        }
        return sum;
    }

    private double totalWeight() {
        double sum = 0;
        for (double weight : weights) {
            sum += weight;
        }
        return sum;
    }
}
