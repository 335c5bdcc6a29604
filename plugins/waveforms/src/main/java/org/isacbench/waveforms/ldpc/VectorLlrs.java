package org.isacbench.waveforms.ldpc;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.isacbench.waveforms.ldpc.LdpcKernels.ROUNDER;

import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector loops that bring LLRs into a decoder's order and type. They shift and shuffle in place of casting: a cast
 * needs vectors of a second size, and once Java 17 has seen two sizes of a type, it compiles all loops on that type badly.
 */
final class VectorLlrs {
    private static final VectorSpecies<Short> SHORTS = VectorLdpcKernels.SHORTS;
    private static final VectorSpecies<Double> DOUBLES = SHORTS.withLanes(double.class);
    private static final VectorSpecies<Integer> INTS = SHORTS.withLanes(int.class);
    private static final int LANES = SHORTS.length();
    private static final int QUARTER = DOUBLES.length();

    private static final long UPPER_HALF = -1L << Integer.SIZE;

    /** The upper half of an infinity's bits. Without its sign, that of a computed NaN is larger. */
    private static final int INFINITY = upperHalf(Double.POSITIVE_INFINITY);

    /** Sorts four interleaved sequences into one after the other. */
    private static final VectorShuffle<Short> QUARTERS =
            VectorShuffle.fromOp(SHORTS, lane -> lane % QUARTER * 4 + lane / QUARTER);

    /** For each stride, an order of the lanes that starts with its multiples. */
    private static final List<VectorShuffle<Short>> STRIDES = IntStream.rangeClosed(0, 8)
            .mapToObj(stride -> VectorShuffle.fromOp(SHORTS, lane -> lane * stride % LANES))
            .toList();

    private VectorLlrs() {}

    /** Works on the upper halves of the sums with the rounder, whose order is that of the numbers where it matters. */
    static void round(double[] llrs, short[] signs, int from, int count, double gain, int limit, short[] steps) {
        int zero = upperHalf(ROUNDER);
        int whole = SHORTS.loopBound(count);
        for (int i = 0; i < whole; i += LANES) {
            IntVector packed = IntVector.zero(INTS);
            for (int quarter = 0; quarter < 2; quarter++) {
                int at = from + i + quarter * QUARTER;
                LongVector early = DoubleVector.fromArray(DOUBLES, llrs, at)
                        .mul(gain)
                        .add(ROUNDER)
                        .reinterpretAsLongs();
                LongVector late = DoubleVector.fromArray(DOUBLES, llrs, at + 2 * QUARTER)
                        .mul(gain)
                        .add(ROUNDER)
                        .reinterpretAsLongs();
                IntVector halves = early.lanewise(LSHR, Integer.SIZE)
                        .or(late.and(UPPER_HALF))
                        .reinterpretAsInts();
                IntVector clipped = halves.min(zero + limit)
                        .max(zero - limit)
                        .blend(0, halves.and(Integer.MAX_VALUE).compare(GT, INFINITY));
                packed = packed.lanewise(LSHR, Short.SIZE).or(clipped.lanewise(LSHL, Short.SIZE));
            }
            packed.reinterpretAsShorts()
                    .rearrange(QUARTERS)
                    .mul(ShortVector.fromArray(SHORTS, signs, from + i))
                    .intoArray(steps, i);
        }
        for (int i = whole; i < count; i++) {
            steps[i] = (short) (signs[from + i] * ScalarLdpcKernels.rounded(llrs[from + i] * gain, limit));
        }
    }

    private static int upperHalf(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> Integer.SIZE);
    }

    static void pick(short[] llrs, int first, int stride, short[] word, int from, int to) {
        VectorShuffle<Short> order = STRIDES.get(stride);
        int picked = (LANES + stride - 1) / stride;
        int place = from;
        int i = first;
        // The lanes after the picked ones are overwritten by the next step.
        for (; place + LANES <= to; place += picked, i += picked * stride) {
            ShortVector.fromArray(SHORTS, llrs, i).rearrange(order).intoArray(word, place);
        }
        for (; place < to; place++, i += stride) {
            word[place] = llrs[i];
        }
    }

    static void narrow(short[] llrs, byte[] narrowed) {
        VectorShuffle<Short> evenFirst = STRIDES.get(2);
        int i = 0;
        for (; i + 2 * LANES <= llrs.length; i += LANES) {
            IntVector pairs =
                    ShortVector.fromArray(SHORTS, llrs, i).reinterpretAsInts().and(0x00FF00FF);
            pairs.or(pairs.lanewise(LSHR, Byte.SIZE))
                    .reinterpretAsShorts()
                    .rearrange(evenFirst)
                    .reinterpretAsBytes()
                    .intoArray(narrowed, i);
        }
        for (; i < llrs.length; i++) {
            narrowed[i] = (byte) llrs[i];
        }
    }
}
