package org.isacbench.scoring.detection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Frame;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.FourierTransform;

/**
 * The picture that a plain radar makes of a frame, whatever the estimator: y over the pilots, under Hann windows, over
 * delay and Doppler, with the powers of the users and of some antennas summed. If the frame has clutter, each
 * subcarrier first loses its mean over the symbols.
 */
public final class RangeDopplerPower {
    private static final int MOST_ANTENNAS = 16;
    private static final int OVERSAMPLING = 2;
    private static final int LARGEST_TRANSFORM = 1 << 14;

    private final Frame frame;
    private final double maxDelayS;
    private final double[][] power;
    private final List<Double> timesS;
    /** The time to which a Doppler transform rounds the symbols'. */
    private final double stepS;

    private final int delayBins;
    private final int dopplerBins;

    private RangeDopplerPower(Frame frame, double maxDelayS, int rows, int columns) {
        this.frame = frame;
        this.maxDelayS = maxDelayS;
        timesS = frame.symbolTimesS();
        double durationS = timesS.get(timesS.size() - 1);
        boolean moves = frame.maxDopplerHz() > 0 && durationS > 0;
        power = new double[moves ? rows : 1][columns];
        stepS = moves ? Math.max(TimeGrid.of(timesS).stepS(), durationS * OVERSAMPLING / LARGEST_TRANSFORM) : 0;
        delayBins = size(frame.subcarriers(), columns / (maxDelayS * frame.subcarrierSpacingHz()));
        dopplerBins = moves ? size(durationS / stepS, rows / (2 * frame.maxDopplerHz() * stepS)) : 8;
    }

    /**
     * Returns the greatest power in each pixel. The columns run from 0 to a delay, and the rows from the frame's most
     * negative shift to its most positive; a frame without shifts has one row.
     */
    public static double[][] of(Frame frame, double maxDelayS, int rows, int columns) {
        return new RangeDopplerPower(frame, maxDelayS, rows, columns).compute();
    }

    private static int size(double samples, double pixels) {
        double wanted = Math.max(OVERSAMPLING * samples, Math.min(pixels, LARGEST_TRANSFORM));
        return Integer.highestOneBit(2 * (int) Math.max(8, Math.ceil(wanted)) - 1);
    }

    private double[][] compute() {
        double binsShown = maxDelayS * frame.subcarrierSpacingHz() * delayBins;
        double[][] bins = new double[(int) Math.min(delayBins, binsShown + 2)][dopplerBins];
        FourierTransform overDelay = new FourierTransform(
                delayBins, IntStream.range(0, frame.subcarriers()).toArray());
        FourierTransform overDoppler = new FourierTransform(
                dopplerBins,
                timesS.stream()
                        .mapToInt(timeS -> stepS == 0 ? 0 : -(int) Math.round(timeS / stepS))
                        .toArray());
        int antennas = Math.min(MOST_ANTENNAS, frame.antennas());
        ComplexVector profile = new ComplexVector(delayBins);
        ComplexVector spectrum = new ComplexVector(dopplerBins);
        for (int i = 0; i < frame.users() * antennas; i++) {
            ComplexVector[] symbols = channel(i / antennas, i % antennas * frame.antennas() / antennas);
            ComplexVector[] byDelay = new ComplexVector[bins.length];
            Arrays.setAll(byDelay, unused -> new ComplexVector(symbols.length));
            for (int t = 0; t < symbols.length; t++) {
                overDelay.apply(symbols[t], profile);
                for (int bin = 0; bin < bins.length; bin++) {
                    byDelay[bin].set(t, profile.get(bin));
                }
            }
            for (int bin = 0; bin < bins.length; bin++) {
                overDoppler.apply(byDelay[bin], spectrum).addEnergiesTo(bins[bin], 1);
            }
        }
        double shiftsShown = 2 * frame.maxDopplerHz() * stepS * dopplerBins;
        for (int row = 0; row < power.length; row++) {
            int[] shifts = within(row, power.length, -shiftsShown / 2, shiftsShown, dopplerBins);
            for (int column = 0; column < power[row].length; column++) {
                for (int delay : within(column, power[row].length, 0, binsShown, delayBins)) {
                    for (int shift : shifts) {
                        power[row][column] = Math.max(power[row][column], bins[delay][shift]);
                    }
                }
            }
        }
        return power;
    }

    /** Returns the bins of a transform that lie in a pixel, or the nearest if none does. */
    private static int[] within(int pixel, int pixels, double from, double extent, int size) {
        long low = (long) Math.ceil(from + extent * pixel / pixels);
        long count = Math.min(size, (long) Math.ceil(from + extent * (pixel + 1) / pixels) - low);
        long first = count > 0 ? low : Math.round(from + extent * (pixel + 0.5) / pixels);
        return IntStream.range(0, (int) Math.max(1, count))
                .map(i -> Math.floorMod(first + i, size))
                .toArray();
    }

    private ComplexVector[] channel(int user, int antenna) {
        ComplexVector[] symbols = new ComplexVector[frame.symbols()];
        Arrays.setAll(symbols, unused -> new ComplexVector(frame.subcarriers()));
        ComplexVector sums = new ComplexVector(frame.subcarriers());
        int[] counts = new int[frame.subcarriers()];
        for (int t = 0; t < symbols.length; t++) {
            for (int n = 0; n < counts.length; n++) {
                if (frame.hasPilot(t, n, user)) {
                    Complex pilot = new Complex(
                            frame.pilots().re(t, n, user), frame.pilots().im(t, n, user));
                    Complex y = new Complex(
                            frame.received().re(t, n, antenna), frame.received().im(t, n, antenna));
                    symbols[t].set(n, y.times(pilot.conjugate()).times(1 / pilot.energy()));
                    sums.add(n, symbols[t].get(n));
                    counts[n]++;
                }
            }
        }
        double[] window = IntStream.range(0, counts.length)
                .mapToDouble(n -> hann((double) n / Math.max(1, counts.length - 1), counts.length))
                .toArray();
        for (int t = 0; t < symbols.length; t++) {
            for (int n = 0; n < counts.length && frame.minDopplerHz() > 0 && stepS > 0; n++) {
                if (frame.hasPilot(t, n, user)) {
                    symbols[t].add(n, sums.get(n).times(-1.0 / counts[n]));
                }
            }
            double weight = stepS == 0 ? 1 : hann(timesS.get(t) / timesS.get(symbols.length - 1), symbols.length);
            symbols[t] = symbols[t].scale(window).scale(weight);
        }
        return symbols;
    }

    /** Takes a place from 0 to 1. The window reaches 0 one sample beyond each end, so that no sample is lost. */
    private static double hann(double place, int samples) {
        return Math.pow(Math.sin(Math.PI * (1 + place * (samples - 1)) / (samples + 1)), 2);
    }
}
