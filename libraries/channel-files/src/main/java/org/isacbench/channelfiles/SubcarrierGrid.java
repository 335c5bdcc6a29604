package org.isacbench.channelfiles;

import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Where a response has each subcarrier of an even grid. One that is left out, or NaN throughout, is a null. */
final class SubcarrierGrid {
    private static final int NULL = -1;

    /** The stored index of each subcarrier. */
    private final int[] stored;

    private SubcarrierGrid(int[] stored) {
        this.stored = stored;
    }

    static SubcarrierGrid of(Column values, Axes axes, Frequencies frequencies) {
        int count = axes.length(Axis.SUBCARRIER);
        List<Integer> places = frequencies.places().size() == count
                ? frequencies.places()
                : IntStream.range(0, count).boxed().toList();
        int[] stored = new int[Collections.max(places) + 1];
        Arrays.fill(stored, NULL);
        int stride = Math.max(1, axes.stride(Axis.SUBCARRIER));
        double[] re = values.re();
        for (int n = 0; n < count; n++) {
            int first = n * stride;
            if (IntStream.range(0, re.length / count)
                    .anyMatch(i -> !Double.isNaN(re[first + i / stride * stride * count + i % stride]))) {
                stored[places.get(n)] = n;
            }
        }
        return new SubcarrierGrid(stored);
    }

    int size() {
        return stored.length;
    }

    int nulls() {
        return (int) IntStream.of(stored).filter(index -> index == NULL).count();
    }

    /** Returns the grid without the nulls at its edges. */
    SubcarrierGrid withoutGuards() {
        IntSummaryStatistics used =
                IntStream.range(0, size()).filter(n -> stored[n] != NULL).summaryStatistics();
        return used.getCount() == 0
                ? this
                : new SubcarrierGrid(Arrays.copyOfRange(stored, used.getMin(), used.getMax() + 1));
    }

    /** Returns the real and the imaginary parts on the grid, given those in the stored order. */
    double[][] arranged(double[][] parts) {
        double[][] row = new double[2][size()];
        for (int n = 0; n < size(); n++) {
            row[0][n] = stored[n] == NULL ? Double.NaN : parts[0][stored[n]];
            row[1][n] = stored[n] == NULL ? Double.NaN : parts[1][stored[n]];
        }
        if (nulls() > 0 && nulls() < size()) {
            fill(row[0], row[1]);
        }
        return row;
    }

    /** Carries the nearest values on at the row's mean phase step, which is exact for one path, and blends the two sides. */
    private void fill(double[] re, double[] im) {
        double stepRe = 0;
        double stepIm = 0;
        for (int n = 1; n < size(); n++) {
            if (stored[n] != NULL && stored[n - 1] != NULL) {
                stepRe += re[n] * re[n - 1] + im[n] * im[n - 1];
                stepIm += im[n] * re[n - 1] - re[n] * im[n - 1];
            }
        }
        double step = StrictMath.atan2(stepIm, stepRe);
        for (int n = 0; n < size(); n++) {
            if (stored[n] == NULL) {
                int below = nearest(n, -1);
                int above = nearest(n, 1);
                re[n] = 0;
                im[n] = 0;
                for (int from : new int[] {below, above}) {
                    if (from != NULL) {
                        double weight =
                                below == NULL || above == NULL ? 1 : 1 - Math.abs(n - from) / (double) (above - below);
                        double cos = weight * StrictMath.cos(step * (n - from));
                        double sin = weight * StrictMath.sin(step * (n - from));
                        re[n] += cos * re[from] - sin * im[from];
                        im[n] += sin * re[from] + cos * im[from];
                    }
                }
            }
        }
    }

    private int nearest(int from, int direction) {
        for (int n = from; n >= 0 && n < size(); n += direction) {
            if (stored[n] != NULL) {
                return n;
            }
        }
        return NULL;
    }
}
