package org.isacbench.turbo;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.pilots.PilotWindow;
import org.isacbench.receivers.signal.DelayGrid;

/** Looks through all delays for power that a user's present taps do not explain. */
final class TapScan {
    /** The scan takes a Fourier transform for each of this many modes. */
    private static final int MODES = 16;
    /** Weighting a mode by its SNR is best for a tap that the prior fits, and no weighting for one that it does not. */
    private static final double SNR_EXPONENT = 0.25;
    /** A window of more cells than this is mostly empty, so that the scan's own median gives its noise. */
    private static final int LONG_WINDOW = 40;
    /** The median is taken of about this many taps. */
    private static final int LEVEL_SAMPLES = 256;
    /** A tap is proposed this many standard deviations above the noise. */
    private static final double SIGNIFICANT = 4;
    /** The first taps need less, because the taper costs sensitivity. */
    private static final double SUGGESTIVE = 3;
    /** Peaks this far below the highest may be its sidelobes, and wait for the next scan. */
    private static final double LEAST_SHARE_OF_PEAK = 0.05;
    /** The distance between the first taps, and the least from a new tap to an old one, in cells. */
    private static final double FIRST_SPACING = 0.5;

    private static final double LEAST_SPACING = 0.3;
    /** In a short window the first powers fade over this share of a symbol, as most of a cyclic prefix holds little. */
    private static final double USUAL_SPREAD = 0.01;

    private final DelayGrid delays;
    private final int stride;
    private final double[] excess;
    private final double deviation;
    private final double perPower;

    /**
     * Scans the evidence's gradient, times a weight for each column, in the modes where a tap would be clearest.
     *
     * @param leastLevel over the noise's. The level between the peaks is higher where pilots have strong side lobes.
     */
    private TapScan(
            DelayGrid delays,
            ChannelEvidence evidence,
            CovarianceModes time,
            CovarianceModes space,
            double[] taper,
            PilotWindow window,
            double leastLevel) {
        this.delays = delays;
        stride = delays.coarseStride();
        excess = new double[delays.size() / stride];
        double[] columns = evidence.columns();
        double gain = 0;
        double noise = 0;
        for (int i = 0; i < columns.length; i++) {
            gain += taper[i] * columns[i];
            noise += taper[i] * taper[i] * columns[i];
        }
        IntToDoubleFunction information =
                row -> time.information()[row / space.size()] * space.information()[row % space.size()];
        int[] rows = IntStream.range(0, time.size() * space.size())
                .filter(row -> information.applyAsDouble(row) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -information.applyAsDouble(row)))
                .limit(MODES)
                .mapToInt(Integer::intValue)
                .toArray();
        ComplexMatrix modes = new ComplexMatrix(rows.length, evidence.gradient().rows());
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < modes.columns(); j++) {
                Complex along = time.synthesis().get(j / space.size(), rows[i] / space.size());
                modes.row(i).set(j, along.times(space.synthesis().get(j % space.size(), rows[i] % space.size())));
            }
        }
        ComplexMatrix slopes =
                ComplexMatrix.product(modes, MatrixForm.CONJUGATE, evidence.gradient(), MatrixForm.PLAIN);
        double expected = 0;
        double variance = 0;
        double sensitivity = 0;
        ComplexVector taps = new ComplexVector(excess.length);
        for (int i = 0; i < rows.length; i++) {
            double snr = information.applyAsDouble(rows[i]);
            double weight = Math.pow(snr, SNR_EXPONENT);
            delays.correlate(slopes.row(i).scale(taper), taps);
            double level =
                    window.length() > LONG_WINDOW * window.cell() ? Math.max(leastLevel, level(taps, snr * noise)) : 1;
            taps.addEnergiesTo(excess, weight / (snr * noise));
            expected += weight * level;
            variance += weight * weight * level * level;
            sensitivity += weight * snr * gain * gain / noise;
        }
        for (int tap = 0; tap < excess.length; tap++) {
            excess[tap] -= expected;
        }
        deviation = Math.sqrt(variance);
        perPower = sensitivity;
    }

    /** Returns evenly spaced taps, with their powers, wherever the window shows any. */
    static Map<Integer, Double> first(
            DelayGrid delays,
            ChannelEvidence evidence,
            CovarianceModes time,
            CovarianceModes space,
            PilotWindow window) {
        boolean isShort = window.isShort();
        TapScan scan = new TapScan(delays, evidence, time, space, taper(evidence.columns(), !isShort), window, 1);
        int step = (int) Math.max(1, Math.round(FIRST_SPACING * window.cell()));
        Map<Integer, Double> found = new TreeMap<>();
        int start = window.first() + (window.anchor() - window.first()) % step;
        for (int tap = start; tap < window.first() + window.length(); tap += step) {
            if (isShort || tap == window.anchor() || scan.at(tap) > SUGGESTIVE * scan.deviation) {
                double envelope =
                        isShort ? Math.exp(-Math.abs(tap - window.anchor()) / (USUAL_SPREAD * delays.size())) : 1;
                found.put(tap, envelope * FIRST_SPACING * Math.max(scan.at(tap), scan.deviation) / scan.perPower);
            }
        }
        return found;
    }

    /** Returns taps, with their powers, at the window's clear peaks that are not near one of those that there are. */
    static Map<Integer, Double> further(
            DelayGrid delays,
            ChannelEvidence evidence,
            CovarianceModes time,
            CovarianceModes space,
            PilotWindow window,
            int[] taps) {
        TapScan scan = new TapScan(delays, evidence, time, space, taper(evidence.columns(), false), window, 0);
        Map<Integer, Double> found = new TreeMap<>();
        int start = -Math.floorDiv(-window.first(), scan.stride) * scan.stride;
        for (int tap = start; tap < window.first() + window.length(); tap += scan.stride) {
            double height = scan.at(tap);
            if (height > SIGNIFICANT * scan.deviation
                    && height >= Math.max(scan.at(tap - scan.stride), scan.at(tap + scan.stride))
                    && isFree(tap, taps, window)) {
                found.put(tap, height / scan.perPower);
            }
        }
        double highest =
                found.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
        found.values().removeIf(power -> power < LEAST_SHARE_OF_PEAK * highest);
        return found;
    }

    /** Returns the level of a scan between its peaks, over what noise alone would give. */
    private static double level(ComplexVector taps, double expected) {
        // An odd stride does not fall in step with the period of a comb of pilots.
        int stride = Math.max(1, taps.length() / LEVEL_SAMPLES) | 1;
        double[] energies = new double[taps.length() / stride];
        Arrays.setAll(energies, i -> taps.energy(i * stride));
        // The median of an exponential distribution is ln 2 times its mean.
        return median(energies) / (Math.log(2) * expected);
    }

    /** Closes in on the median by counting, which unlike a sort has no branches to mispredict. */
    private static double median(double[] values) {
        double guess = 0;
        for (double value : values) {
            guess += value / values.length;
        }
        // A bisection of the logarithm, to within 2%.
        for (double factor = 0x1p32; factor > 1.02; factor = Math.sqrt(factor)) {
            long below = 0;
            for (double value : values) {
                below += Double.doubleToRawLongBits(value - guess) >>> (Long.SIZE - 1);
            }
            guess = 2 * below > values.length ? guess / factor : guess * factor;
        }
        return guess;
    }

    private static boolean isFree(int tap, int[] taps, PilotWindow window) {
        return Arrays.stream(taps).allMatch(other -> Math.abs(other - tap) >= LEAST_SPACING * window.cell());
    }

    private double at(int tap) {
        return excess[delays.wrap(tap + stride / 2) / stride];
    }

    /** Returns a flat window, or Hann's, which keeps a strong path's sidelobes from passing for taps. */
    private static double[] taper(double[] columns, boolean hann) {
        double[] taper = new double[columns.length];
        double before = 0;
        for (int i = 0; i < columns.length; i++) {
            taper[i] = hann ? Math.pow(Math.sin(Math.PI * (before + columns[i] / 2)), 2) : 1;
            before += columns[i];
        }
        return taper;
    }
}
