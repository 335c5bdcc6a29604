package org.isacbench.channels.fading;

import java.util.Arrays;

/** The delays of independent taps, and their mean powers, which sum to 1. */
final class TappedDelayLine {
    static final TappedDelayLine FLAT = new TappedDelayLine(new double[] {0}, new double[] {0});

    // The tables of TS 38.104, annex G.2.1.
    static final TappedDelayLine TDL_A30 = new TappedDelayLine(
            new double[] {0, 10, 15, 20, 25, 50, 65, 75, 105, 135, 150, 290},
            new double[] {-15.5, 0, -5.1, -5.1, -9.6, -8.2, -13.1, -11.5, -11, -16.2, -16.6, -26.2});
    static final TappedDelayLine TDL_B100 = new TappedDelayLine(
            new double[] {0, 10, 20, 30, 35, 45, 55, 120, 170, 245, 330, 480},
            new double[] {0, -2.2, -0.6, -0.6, -0.3, -1.2, -5.9, -2.2, -0.8, -6.3, -7.5, -7.1});
    static final TappedDelayLine TDL_C300 = new TappedDelayLine(
            new double[] {0, 65, 70, 190, 195, 200, 240, 325, 520, 1045, 1510, 2595},
            new double[] {-6.9, 0, -7.7, -2.5, -2.4, -9.9, -8, -6.6, -7.1, -13, -14.2, -16});

    final double[] delaysS;
    final double[] powers;

    private TappedDelayLine(double[] delaysNs, double[] powersDb) {
        delaysS = Arrays.stream(delaysNs).map(ns -> ns * 1e-9).toArray();
        double[] linear =
                Arrays.stream(powersDb).map(db -> StrictMath.pow(10, db / 10)).toArray();
        double total = Arrays.stream(linear).reduce(0, Double::sum);
        powers = Arrays.stream(linear).map(power -> power / total).toArray();
    }
}
