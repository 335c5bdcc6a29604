package org.isacbench.marginal.proposals;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.FourierTransform;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.Band;

/** Matches one user's signals to evenly spaced delays, by an FFT over the comb that holds its subcarriers. */
final class DelayTransform {
    /** A path midway between two steps then loses under 1 dB. */
    private static final int LEAST_OVERSAMPLING = 2;

    /** The least size of a {@link FourierTransform}. */
    private static final int LEAST_PERIOD = 8;

    private record Comb(Band band, int period, FourierTransform transform) {}

    private final Map<Integer, Comb> combs = new HashMap<>();
    private final Observation observation;

    private final int stride;
    private final int size;
    private final double stepM;

    DelayTransform(Observation observation, int user) {
        this.observation = observation;
        Band band = observation.bandOf(user);

        stride = Math.max(1, band.stride());
        int subcarriers = observation.fullBand().size();
        size = Integer.highestOneBit(2 * LEAST_OVERSAMPLING * ((subcarriers + stride - 1) / stride) - 1);
        stepM = observation.delayCellM() * subcarriers / ((double) stride * size);
    }

    double stepM() {
        return stepM;
    }

    /** Returns antennas × count: the user's signal on each block, matched to a Doppler shift and to delays from a first one on. */
    ComplexMatrix apply(
            Map<Integer, ComplexMatrix> byBlock, double dopplerHz, double firstM, int count, Scratch scratch) {
        ComplexMatrix matched = scratch.matrix(observation.aperture().antennas(), count);
        byBlock.forEach((block, signal) -> {
            try (Scratch own = scratch.open()) {
                add(combs.computeIfAbsent(block, this::combOf), signal, dopplerHz, firstM, matched, own);
            }
        });
        return matched;
    }

    /** A block on a coarser comb than the user's has a shorter period, and needs only a shorter transform. */
    private Comb combOf(int block) {
        Band band = observation.blocks().get(block).band();
        int fold = BigInteger.valueOf(band.stride() / stride)
                .gcd(BigInteger.valueOf(size))
                .intValue();
        int period = Math.max(size / fold, LEAST_PERIOD);
        int[] teeth = new int[band.size()];
        Arrays.setAll(
                teeth,
                slot -> (band.subcarrier(slot) - band.subcarrier(0)) / (stride * fold) * (period / (size / fold)));
        return new Comb(band, period, new FourierTransform(period, teeth));
    }

    private void add(
            Comb comb, ComplexMatrix signal, double dopplerHz, double firstM, ComplexMatrix matched, Scratch scratch) {
        ComplexVector advance = comb.band.phasors(-firstM, -dopplerHz);
        ComplexVector recentre = scratch.vector(matched.columns());
        Complex step = Complex.phasor(-comb.band.rates()[0] * stepM);
        for (int l = 0; l < recentre.length(); l++) {
            recentre.set(l, l == 0 ? Complex.ONE : recentre.get(l - 1).times(step));
        }
        ComplexVector advanced = scratch.vector(signal.columns());
        ComplexVector sums = scratch.vector(comb.period);
        ComplexVector repeated = scratch.vector(matched.columns());
        for (int antenna = 0; antenna < signal.rows(); antenna++) {
            comb.transform.apply(advanced.clear().addProduct(signal.row(antenna), advance), sums);
            for (int l = 0; l < repeated.length(); l += comb.period) {
                int length = Math.min(comb.period, repeated.length() - l);
                System.arraycopy(sums.re, 0, repeated.re, l, length);
                System.arraycopy(sums.im, 0, repeated.im, l, length);
            }
            matched.row(antenna).addProduct(repeated, recentre);
        }
    }
}
