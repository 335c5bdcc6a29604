package org.isacbench.harness.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The mean of curves of unequal length. A trial that has stopped keeps its last value. */
final class MeanCurve {
    private double[] sums = new double[0];
    private int count;

    void add(List<Double> curve) {
        int known = sums.length;
        if (curve.size() > known) {
            sums = Arrays.copyOf(sums, curve.size());
            Arrays.fill(sums, known, sums.length, known == 0 ? 0 : sums[known - 1]);
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] += curve.get(Math.min(i, curve.size() - 1));
        }
        count++;
    }

    DoubleStream means() {
        return Arrays.stream(sums).map(sum -> sum / count);
    }
}
