package org.isacbench.marginal;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.signal.Band;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.SignalBlock;

/** Matches one user's signals to evenly spaced path lengths, by an FFT over the comb that holds its subcarriers. */
final class DelayTransform {
    /** A path midway between two steps then loses under 1 dB. */
    private static final int LEAST_OVERSAMPLING = 2;

    private final Observation observation;
    private final int user;

    private final int stride;
    private final int size;
    private final double stepM;

    DelayTransform(Observation observation, int user) {
        this.observation = observation;
        this.user = user;
        Band band = observation.bandOf(user);

        stride = Math.max(1, band.stride());
        int subcarriers = observation.fullBand().size();
        size = Integer.highestOneBit(2 * LEAST_OVERSAMPLING * ((subcarriers + stride - 1) / stride) - 1);
        stepM = observation.delayCellM() * subcarriers / ((double) stride * size);
    }

    double stepM() {
        return stepM;
    }

    /** Returns antennas × count: the signals of each block and stream, matched to a Doppler shift and to lengths from a first one on. */
    ComplexMatrix apply(List<List<ComplexMatrix>> signals, double dopplerHz, double firstM, int count) {
        ComplexMatrix matched = new ComplexMatrix(observation.aperture().antennas(), count);
        for (int b = 0; b < signals.size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            if (block.streamOf(user) >= 0) {
                add(block.band(), signals.get(b).get(block.streamOf(user)), dopplerHz, firstM, matched);
            }
        }
        return matched;
    }

    /** A block on a coarser comb than the user's has a shorter period, and needs only a shorter transform. */
    private void add(Band band, ComplexMatrix signal, double dopplerHz, double firstM, ComplexMatrix matched) {
        int fold = ArithmeticUtils.gcd(band.stride() / stride, size);
        int period = size / fold;
        int[] teeth = IntStream.range(0, band.size())
                .map(slot -> Math.floorMod((band.subcarrier(slot) - band.subcarrier(0)) / (stride * fold), period))
                .toArray();
        int[] bins = IntStream.range(0, matched.columns()).map(l -> l % period).toArray();
        ComplexVector advance = band.phasors(-firstM, -dopplerHz);
        ComplexVector recentre = ComplexVector.of(IntStream.range(0, bins.length)
                .mapToObj(l -> Complex.phasor(-band.rates()[0] * l * stepM))
                .toList());
        for (int antenna = 0; antenna < signal.rows(); antenna++) {
            ComplexVector comb = new ComplexVector(period);
            ComplexVector advanced = signal.row(antenna).times(advance);
            for (int slot = 0; slot < teeth.length; slot++) {
                comb.re[teeth[slot]] += advanced.re[slot];
                comb.im[teeth[slot]] += advanced.im[slot];
            }
            // With the parts swapped, the forward transform is the unscaled inverse one.
            FastFourierTransformer.transformInPlace(
                    new double[][] {comb.im, comb.re}, DftNormalization.STANDARD, TransformType.FORWARD);
            matched.row(antenna).addProduct(comb.select(bins), recentre);
        }
    }
}
