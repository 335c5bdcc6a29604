package org.isacbench.harness.metrics;

import java.util.stream.IntStream;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.DecodedBlock;

/** Four bits as they are, with a checksum that passes everything. */
public final class NoCode implements ChannelCode {
    @Override
    public int blockBits(int user) {
        return 4;
    }

    @Override
    public byte[] encode(int user, byte[] block) {
        return block;
    }

    @Override
    public DecodedBlock decode(int user, double[] llrs) {
        byte[] bits = new byte[llrs.length];
        IntStream.range(0, bits.length).forEach(i -> bits[i] = (byte) (llrs[i] < 0 ? 1 : 0));
        return new DecodedBlock(bits, true);
    }

    @Override
    public double[] posteriorLlrs(int user, double[] llrs, int iterations) {
        return llrs;
    }
}
