package org.isacbench.receivers.signal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.FourierTransform;

/**
 * Delays at a fine, even step. Tap d turns the phase by -2π·d/size from one subcarrier to the next, so taps repeat with
 * the period {@link #size}.
 */
public final class DelayGrid {
    /** The least number of taps to a cell, the delay that the band resolves. */
    private static final int OVERSAMPLING = 8;
    /** A band of a few subcarriers still gets steps that are small beside a cyclic prefix. */
    private static final int LEAST_SIZE = 256;

    /** Tables of up to this size are kept, since every frame of a study asks for the same. */
    private static final int LARGEST_KEPT = 1 << 16;

    private static final Map<Integer, ComplexVector> TURNS = new ConcurrentHashMap<>();

    private final Band band;
    private final int span;
    private final int size;
    private final int[] subcarriers;
    private final ComplexVector turns;
    private final Map<Integer, FourierTransform> transforms = new HashMap<>();

    /** Prepares for columns on a band's subcarriers, which rise. Subcarriers around them make no difference. */
    public DelayGrid(Band band) {
        this.band = band;
        subcarriers = IntStream.range(0, band.size()).map(band::subcarrier).toArray();
        span = subcarriers[band.size() - 1] - subcarriers[0] + 1;
        size = Math.max(LEAST_SIZE, powerOfTwoFrom(OVERSAMPLING * span));
        turns = size > LARGEST_KEPT ? turns(size) : TURNS.computeIfAbsent(size, DelayGrid::turns);
    }

    private static ComplexVector turns(int size) {
        ComplexVector turns = new ComplexVector(size);
        for (int i = 0; i < size; i++) {
            turns.re[i] = StrictMath.cos(2 * Math.PI * i / size);
            turns.im[i] = -StrictMath.sin(2 * Math.PI * i / size);
        }
        return turns;
    }

    private static int powerOfTwoFrom(int least) {
        return Integer.highestOneBit(2 * least - 1);
    }

    /** Returns the number of taps, a power of two. */
    public int size() {
        return size;
    }

    /** Returns the delay of one tap. */
    public double tapM() {
        return band.symbolM() / size;
    }

    /** Returns, for each column, the sum of those values that lie on its subcarrier. */
    public ComplexVector sumByColumn(ComplexVector values, int[] onSubcarriers) {
        ComplexVector sums = new ComplexVector(subcarriers.length);
        boolean isFull = span == subcarriers.length;
        for (int i = 0; i < onSubcarriers.length; i++) {
            int column =
                    isFull ? onSubcarriers[i] - subcarriers[0] : Arrays.binarySearch(subcarriers, onSubcarriers[i]);
            sums.re[column] += values.re[i];
            sums.im[column] += values.im[i];
        }
        return sums;
    }

    /** Returns a tap's phase factor on a subcarrier. */
    public Complex phasor(int tap, int subcarrier) {
        return turns.get(wrap(tap * subcarrier));
    }

    /** Returns the phase factors of some taps, taps × the grid's columns. */
    public ComplexMatrix phasors(int[] taps) {
        return phasors(taps, subcarriers);
    }

    /** Returns the phase factors of some taps, taps × the given subcarriers. */
    public ComplexMatrix phasors(int[] taps, int[] subcarriers) {
        return new ComplexMatrix(taps.length, subcarriers.length, d -> {
            ComplexVector row = new ComplexVector(subcarriers.length);
            for (int i = 0; i < subcarriers.length; i++) {
                int turn = wrap(taps[d] * subcarriers[i]);
                row.re[i] = turns.re[turn];
                row.im[i] = turns.im[turn];
            }
            return row;
        });
    }

    /** Returns a tap's place in the first period. A product that has overflowed still has the right one. */
    public int wrap(int tap) {
        return tap & (size - 1);
    }

    /** Returns the stride of taps, a power of two, that still has two to a cell. */
    public int coarseStride() {
        return size / Math.max(LEAST_SIZE / OVERSAMPLING, powerOfTwoFrom(2 * span));
    }

    /** Returns the inner products of the phase factors of taps 0, stride, 2·stride... with values on the columns. */
    public ComplexVector correlate(ComplexVector values, int stride) {
        return correlate(values, new ComplexVector(size / stride));
    }

    /** Overwrites and returns a vector whose length gives the stride. */
    public ComplexVector correlate(ComplexVector values, ComplexVector taps) {
        return transforms
                .computeIfAbsent(taps.length(), length -> new FourierTransform(length, subcarriers))
                .apply(values, taps);
    }

    /** Returns Σ weight·conj(phasor of d + lag)·(phasor of d) over the columns, for every lag. */
    public ComplexVector autocorrelation(double[] weights) {
        return correlate(new ComplexVector(weights, new double[weights.length]), 1);
    }

    /** Returns the weighted inner product of each of the second taps with each of the first, which are the rows. */
    public ComplexMatrix gram(int[] rows, int[] columns, ComplexVector autocorrelation) {
        ComplexMatrix gram = new ComplexMatrix(rows.length, columns.length);
        for (int d = 0; d < rows.length; d++) {
            for (int e = 0; e < columns.length; e++) {
                int lag = wrap(columns[e] - rows[d]);
                gram.row(d).re[e] = autocorrelation.re[lag];
                gram.row(d).im[e] = autocorrelation.im[lag];
            }
        }
        return gram;
    }
}
