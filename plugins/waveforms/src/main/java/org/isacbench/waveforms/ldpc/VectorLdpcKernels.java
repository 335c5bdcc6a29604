package org.isacbench.waveforms.ldpc;

import static org.isacbench.waveforms.ldpc.SumProductDecoder.LIMIT;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarLdpcKernels} on the Vector API. No vector is passed to a method of ours, since Java would put it
 * on the heap wherever it did not inline the call.
 */
final class VectorLdpcKernels extends LdpcKernels {
    static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED.vectorByteSize() > Layer.MARGIN / 2
            ? ShortVector.SPECIES_512
            : ShortVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();
    static final VectorSpecies<Byte> BYTES = SHORTS.withLanes(byte.class);
    private static final int BYTE_LANES = BYTES.length();

    static boolean isAccelerated() {
        return LANES >= Layer.LEAST_LANES;
    }

    @Override
    public void round(double[] llrs, short[] signs, int from, int count, double gain, int limit, short[] steps) {
        VectorLlrs.round(llrs, signs, from, count, gain, limit, steps);
    }

    @Override
    public void pick(short[] llrs, int first, int stride, short[] word, int from, int to) {
        VectorLlrs.pick(llrs, first, stride, word, from, to);
    }

    @Override
    public void narrow(short[] llrs, byte[] narrowed) {
        VectorLlrs.narrow(llrs, narrowed);
    }

    @Override
    void sumProduct(short[] beliefs, Layer layer, short[] messages, short[] scratch) {
        for (RowPass<short[]> pass : VectorSumProduct.PASSES) {
            pass.run(beliefs, layer, messages, scratch);
        }
    }

    @Override
    void minSum(byte[] beliefs, Layer layer, byte[] messages, byte[] scratch) {
        for (RowPass<byte[]> pass : VectorMinSum.PASSES) {
            pass.run(beliefs, layer, messages, scratch);
        }
    }

    @Override
    boolean satisfied(short[] beliefs, Layer layer) {
        for (int check = 0; check < layer.checks(); check += LANES) {
            ShortVector signs = ShortVector.broadcast(SHORTS, (short) 0);
            ShortVector least = ShortVector.broadcast(SHORTS, (short) LIMIT);
            for (int source : layer.sources(check)) {
                ShortVector belief = ShortVector.fromArray(SHORTS, beliefs, source);
                signs = signs.lanewise(VectorOperators.XOR, belief);
                least = least.min(belief.abs());
            }
            if (signs.or(least.sub((short) 1)).lt((short) 0).firstTrue() < Math.min(LANES, layer.checks() - check)) {
                return false;
            }
        }
        return true;
    }

    @Override
    boolean satisfied(byte[] beliefs, Layer layer) {
        for (int check = 0; check < layer.checks(); check += BYTE_LANES) {
            ByteVector signs = ByteVector.broadcast(BYTES, (byte) 0);
            ByteVector least = ByteVector.broadcast(BYTES, Byte.MAX_VALUE);
            for (int source : layer.sources(check)) {
                ByteVector belief = ByteVector.fromArray(BYTES, beliefs, source);
                signs = signs.lanewise(VectorOperators.XOR, belief);
                least = least.min(belief.abs());
            }
            if (signs.or(least.sub((byte) 1)).lt((byte) 0).firstTrue() < Math.min(BYTE_LANES, layer.checks() - check)) {
                return false;
            }
        }
        return true;
    }

    @Override
    int padded(int checks, int bits) {
        int step = bits == Byte.SIZE ? VectorMinSum.STEP : LANES;
        return (checks + step - 1) / step * step;
    }
}
