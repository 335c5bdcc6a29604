package org.isacbench.scoring.link;

import java.util.Arrays;
import org.isacbench.api.Modulation;

/** One axis of a square constellation of power 1. Both axes are alike, and each carries every other bit of a label. */
final class Levels {
    private final double[] values;
    private final int[] imaginaryLabels;
    private final double spacing;

    Levels(Modulation modulation) {
        int count = 1 << (modulation.bits() / 2);
        values = new double[count];
        imaginaryLabels = new int[count];
        spacing = Math.sqrt(6.0 / (modulation.points() - 1));
        for (int label = 0; label < modulation.points(); label++) {
            if ((label & 0b10101010) == 0) {
                int index = (int) Math.round(modulation.im(label) / spacing + (count - 1) / 2.0);
                values[index] = modulation.im(label);
                imaginaryLabels[index] = label;
            }
        }
    }

    int count() {
        return values.length;
    }

    /** Returns a level; they rise with the index. */
    double value(int index) {
        return values[index];
    }

    double spacing() {
        return spacing;
    }

    /** Returns one of the bits that a level stands for, counted from the sign. */
    int bit(int index, int place) {
        return (imaginaryLabels[index] >> (2 * (bits() - 1 - place))) & 1;
    }

    int bits() {
        return Integer.numberOfTrailingZeros(values.length);
    }

    /** Returns the index of the nearest level. Zero counts as positive. */
    int nearest(double value) {
        return (int) Math.max(0, Math.min(values.length - 1, Math.floor(value / spacing) + values.length / 2.0));
    }

    /** Returns the label of the nearest point. */
    int label(double re, double im) {
        return 2 * imaginaryLabels[nearest(re)] + imaginaryLabels[nearest(im)];
    }

    /** Fills in the weights exp(2·shift·level − precision·level²) divided by the largest, and returns its logarithm. */
    double weigh(double shift, double precision, double[] weights) {
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            weights[i] = (2 * shift - precision * values[i]) * values[i];
            most = Math.max(most, weights[i]);
        }
        if (!Double.isFinite(most)) {
            Arrays.fill(weights, 1);
            return most;
        }
        for (int i = 0; i < values.length; i++) {
            weights[i] = weights[i] < most - 40 ? 0 : Math.exp(weights[i] - most);
        }
        return most;
    }
}
