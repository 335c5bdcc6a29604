package org.isacbench.harness.statistics;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Holm's step-down correction, which limits the chance of any false alarm in a family of tests. */
public final class Holm {
    private Holm() {}

    /** Returns the corrected p-values in the given order. A NaN, a test that could not be made, stays NaN. */
    public static double[] adjust(double... pValues) {
        List<Integer> ascending = IntStream.range(0, pValues.length)
                .filter(i -> !Double.isNaN(pValues[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> pValues[i]))
                .toList();
        double[] adjusted = pValues.clone();
        double highest = 0;
        int remaining = ascending.size();
        for (int index : ascending) {
            highest = Math.max(highest, Math.min(1, remaining * pValues[index]));
            adjusted[index] = highest;
            remaining--;
        }
        return adjusted;
    }
}
