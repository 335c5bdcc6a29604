package org.isacbench.sensing.periodogram;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A taper Σ a[k]·cos(2π·k·x) over an aperture from x = -1/2 to 1/2. It trades signal and resolution for low sidelobes. */
public enum Window {
    /** Taylor's, with 5 sidelobes held at -35 dB. */
    TAYLOR(taylor(35, 6)),
    RECTANGULAR(1),
    HAMMING(0.54, 0.46),
    HANN(0.5, 0.5),
    BLACKMAN_HARRIS(0.35875, 0.48829, 0.14128, 0.01168);

    @SuppressWarnings("ImmutableEnumChecker") // Never written, and never handed out.
    private final double[] terms;

    Window(double... terms) {
        this.terms = terms;
    }

    private static double[] taylor(double sidelobeDb, int nBar) {
        double ratio = Math.pow(10, sidelobeDb / 20);
        double a = Math.log(ratio + Math.sqrt(ratio * ratio - 1)) / Math.PI;
        double stretch = nBar * nBar / (a * a + (nBar - 0.5) * (nBar - 0.5));
        double[] terms = new double[nBar];
        terms[0] = 1;
        for (int k = 1; k < nBar; k++) {
            terms[k] = k % 2 == 1 ? 1 : -1;
            for (int i = 1; i < nBar; i++) {
                terms[k] *= 1 - k * k / (stretch * (a * a + (i - 0.5) * (i - 0.5)));
                terms[k] /= i == k ? 1 : 1 - (double) k * k / (i * i);
            }
        }
        return terms;
    }

    /** Returns each sample's weight. The aperture ends half a mean step beyond the outermost samples that have energy. */
    double[] over(double[] places, double[] energies) {
        var used = IntStream.range(0, places.length)
                .filter(i -> energies[i] > 0)
                .mapToDouble(i -> places[i])
                .summaryStatistics();
        double middle = (used.getMin() + used.getMax()) / 2;
        double width = (used.getMax() - used.getMin()) * used.getCount() / Math.max(1, used.getCount() - 1);
        return Arrays.stream(places)
                .map(place -> width > 0 ? at((place - middle) / width) : 1)
                .toArray();
    }

    private double at(double x) {
        return IntStream.range(0, terms.length)
                .mapToDouble(k -> terms[k] * Math.cos(2 * Math.PI * k * x))
                .sum();
    }
}
