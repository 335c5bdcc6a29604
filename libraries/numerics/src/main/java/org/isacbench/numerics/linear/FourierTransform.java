package org.isacbench.numerics.linear;

/**
 * The sums y[k] = Σ x[i]·exp(j2π·position[i]·k / size) for every k below the size: an unscaled inverse transform of
 * values that are scattered over a comb, or padded with zeros. Immutable, and safe to share.
 *
 * <p>The outputs k = 8·q + r with one r are a transform of an eighth of the size, of the values times exp(j2π·position·r /
 * size). The eight run side by side, so every butterfly works on neighbours and fills a vector register.
 */
public final class FourierTransform {
    static final int GROUP = 8;

    private static final boolean VECTORISED = Kernels.BEST instanceof VectorKernels && VectorKernels.LANES <= GROUP;

    private final int size;
    /** Where each value's group starts. Groups are in bit-reversed order, so that the outputs are not. */
    private final int[] places;
    /** At 8·i + r, value i's factor for the remainder r. */
    private final ComplexVector spread;
    /** At half + i, the factor of butterfly i among those that join two transforms of that many groups. */
    private final ComplexVector twiddles;

    /** Prepares for a size that is a power of two, and at least 8. Positions count modulo the size, and may repeat. */
    public FourierTransform(int size, int[] positions) {
        if (size < GROUP || Integer.bitCount(size) != 1) {
            throw new IllegalArgumentException(size + " is not a power of two from " + GROUP + " on");
        }
        this.size = size;
        int groups = size / GROUP;
        places = new int[positions.length];
        spread = new ComplexVector(GROUP * positions.length);
        for (int i = 0; i < positions.length; i++) {
            long reversed = Integer.toUnsignedLong(Integer.reverse(positions[i]));
            places[i] = GROUP * (int) ((reversed * groups) >>> Integer.SIZE);
            Complex turn = Complex.phasor(2 * Math.PI * (positions[i] & (size - 1)) / size);
            Complex factor = new Complex(1, 0);
            for (int r = 0; r < GROUP; r++, factor = factor.times(turn)) {
                spread.set(GROUP * i + r, factor);
            }
        }
        twiddles = new ComplexVector(groups);
        for (int i = groups / 2; i > 0 && i < groups; i++) {
            twiddles.set(i, Complex.phasor(Math.PI * (2 * i - groups) / groups));
        }
        for (int i = groups / 2 - 1; i > 0; i--) {
            twiddles.set(i, twiddles.get(2 * i));
        }
    }

    /** Returns the sums of one value for each position. */
    public ComplexVector apply(ComplexVector values) {
        return apply(values, new ComplexVector(size));
    }

    /** Overwrites a vector of the transform's size with the sums, and returns it. */
    public ComplexVector apply(ComplexVector values, ComplexVector sums) {
        if (!VECTORISED) {
            return applyScalar(values, sums);
        }
        VectorFourier.scatter(values, spread, places, sums.clear());
        for (int half = 1; half < size / GROUP; half *= 2) {
            VectorFourier.join(sums, twiddles, half);
        }
        return sums;
    }

    ComplexVector applyScalar(ComplexVector values, ComplexVector sums) {
        double[] re = sums.clear().re;
        double[] im = sums.im;
        for (int at = 0; at < spread.length(); at++) {
            int i = at / GROUP;
            re[places[i] + at % GROUP] += values.re[i] * spread.re[at] - values.im[i] * spread.im[at];
            im[places[i] + at % GROUP] += values.re[i] * spread.im[at] + values.im[i] * spread.re[at];
        }
        for (int gap = GROUP; gap < size; gap *= 2) {
            for (int start = 0; start < size; start += 2 * gap) {
                for (int low = start, high = start + gap; low < start + gap; low++, high++) {
                    int twiddle = (high - start) / GROUP;
                    double turnedRe = twiddles.re[twiddle] * re[high] - twiddles.im[twiddle] * im[high];
                    double turnedIm = twiddles.re[twiddle] * im[high] + twiddles.im[twiddle] * re[high];
                    re[high] = re[low] - turnedRe;
                    im[high] = im[low] - turnedIm;
                    re[low] += turnedRe;
                    im[low] += turnedIm;
                }
            }
        }
        return sums;
    }
}
