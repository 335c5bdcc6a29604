package org.isacbench.marginal;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.signal.Band;
import org.isacbench.numerics.signal.Block;
import org.isacbench.numerics.signal.Observation;

/** Matches one user's signals to evenly spaced path lengths, by an FFT over the comb that holds its subcarriers. */
final class DelayTransform {
    private static final int LEAST_OVERSAMPLING = 2;

    private final Observation observation;
    private final int user;
    private final int first;
    private final int stride;
    private final int size;
    private final double stepM;

    DelayTransform(Observation observation, int user) {
        this.observation = observation;
        this.user = user;
        Band band = observation.bandOf(user);
        first = band.size() == 0 ? 0 : band.subcarrier(0);
        stride = Math.max(1, band.stride());
        int subcarriers = observation.fullBand().size();
        size = Integer.highestOneBit(2 * LEAST_OVERSAMPLING * ((subcarriers + stride - 1) / stride) - 1);
        stepM = observation.delayCellM() * subcarriers / ((double) stride * size);
    }

    double stepM() {
        return stepM;
    }

    /** Returns antennas × count: the signals of each block and stream, matched to lengths from a first one on. */
    ComplexMatrix apply(List<List<ComplexMatrix>> signals, double firstM, int count) {
        ComplexVector start = observation.fullBand().phasors(firstM);
        double rate = observation.fullBand().rates()[first];
        ComplexVector recentre = ComplexVector.of(IntStream.range(0, count)
                .mapToObj(l -> Complex.phasor(-rate * l * stepM))
                .toList());
        int[] bins = IntStream.range(0, count).map(l -> l % size).toArray();
        return new ComplexMatrix(observation.aperture().antennas(), count, antenna -> {
            ComplexVector comb = new ComplexVector(size);
            for (int b = 0; b < signals.size(); b++) {
                Block block = observation.blocks().get(b);
                if (block.streamOf(user) >= 0) {
                    ComplexVector signal =
                            signals.get(b).get(block.streamOf(user)).row(antenna);
                    for (int i = 0; i < block.slots(); i++) {
                        int n = block.band().subcarrier(i);
                        comb.add((n - first) / stride, start.get(n).conjugate().times(signal.get(i)));
                    }
                }
            }
            // With the parts swapped, the forward transform is the unscaled inverse one.
            FastFourierTransformer.transformInPlace(
                    new double[][] {comb.im, comb.re}, DftNormalization.STANDARD, TransformType.FORWARD);
            return comb.select(bins).times(recentre);
        });
    }
}
