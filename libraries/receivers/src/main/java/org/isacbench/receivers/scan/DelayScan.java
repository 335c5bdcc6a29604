package org.isacbench.receivers.scan;

import java.util.Arrays;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.FourierTransform;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.Band;

/**
 * The matched filter for evenly spaced delays: z[m][l] = Σ y[m][i]·conj(b[i]) over a band's slots i, where b is the
 * response of a path with the l-th delay and a given Doppler shift. It is an FFT where the step allows one and that is
 * faster, and else a dense product.
 */
public final class DelayScan {
    /** The least size of a {@link FourierTransform}. */
    private static final int LEAST_SIZE = 8;

    /** A point of an FFT takes about as long as this many terms of a dense product. */
    private static final int FFT_COST = 16;

    private final Band band;
    private final double stepM;
    private final int count;

    /** Adds the sums of a signal that has been advanced to the first delay. */
    private interface Sums {
        void add(ComplexMatrix signal, ComplexVector advance, ComplexMatrix matched, Scratch scratch);
    }

    private final Sums sums;

    /** Prepares for so many delays at a step, on a band that has slots. */
    public DelayScan(Band band, double stepM, int count) {
        this.band = band;
        this.stepM = stepM;
        this.count = count;
        double[] cycles = Arrays.stream(band.rates())
                .map(rate -> (band.rates()[0] - rate) * stepM / (2 * Math.PI))
                .toArray();
        long size = LEAST_SIZE;
        long largest = (long) band.size() * count / FFT_COST;
        while (size <= largest && !repeatAfter(cycles, size)) {
            size *= 2;
        }
        sums = size <= largest ? fourier(cycles, (int) size) : dense();
    }

    /** Tells whether every slot's phase is back at its start after so many steps. */
    private static boolean repeatAfter(double[] cycles, long steps) {
        return Arrays.stream(cycles).allMatch(each -> Math.abs(each * steps - Math.rint(each * steps)) < 1e-8);
    }

    /** Returns the longest step that has at least so many delays to a cell, and allows an FFT on all of a user's blocks. */
    public static double fastStepM(Observation observation, int user, int oversampling) {
        int stride = Math.max(1, observation.bandOf(user).stride());
        int subcarriers = observation.fullBand().size();
        int size = Integer.highestOneBit(2 * oversampling * ((subcarriers + stride - 1) / stride) - 1);
        return observation.delayCellM() * subcarriers / ((double) stride * size);
    }

    /** Adds the matches of a signal of antennas × slots, from a first delay on, to a matrix of antennas × delays. */
    public ComplexMatrix addTo(
            ComplexMatrix matched, ComplexMatrix signal, double firstM, double dopplerHz, Scratch scratch) {
        try (Scratch own = scratch.open()) {
            sums.add(signal, band.phasors(-firstM, -dopplerHz), matched, own);
        }
        return matched;
    }

    private Sums dense() {
        double[] delaysM = new double[count];
        Arrays.setAll(delaysM, l -> l * stepM);
        ComplexMatrix responses = band.phasors(delaysM);
        return (signal, advance, matched, scratch) ->
                matched.addProduct(signal.timesColumns(advance), MatrixForm.PLAIN, responses, MatrixForm.ADJOINT);
    }

    /** The transform counts phases from the first slot, and its sums repeat beyond its size. */
    private Sums fourier(double[] cycles, int size) {
        FourierTransform transform = new FourierTransform(
                size,
                Arrays.stream(cycles)
                        .mapToInt(each -> (int) Math.round(each * size))
                        .toArray());
        Complex step = Complex.phasor(-band.rates()[0] * stepM);
        ComplexVector recentre = new ComplexVector(count).addPowers(1, 0, step.re(), step.im());
        return (signal, advance, matched, scratch) -> {
            ComplexVector advanced = scratch.vector(signal.columns());
            ComplexVector period = scratch.vector(size);
            ComplexVector repeated = scratch.vector(count);
            for (int antenna = 0; antenna < signal.rows(); antenna++) {
                transform.apply(advanced.clear().addProduct(signal.row(antenna), advance), period);
                for (int l = 0; l < count; l += size) {
                    System.arraycopy(period.re, 0, repeated.re, l, Math.min(size, count - l));
                    System.arraycopy(period.im, 0, repeated.im, l, Math.min(size, count - l));
                }
                matched.row(antenna).addProduct(repeated, recentre);
            }
        };
    }
}
