package org.isacbench.waveforms.ldpc;

import static org.isacbench.waveforms.ldpc.LdpcCode.EIGHT_BYTES;

import java.util.Arrays;

/** Offset min-sum (Chen and Fossorier, 2002) on 8-bit LLRs: rough, and several times as fast as sum-product. */
public final class MinSumDecoder extends LayeredDecoder<byte[]> {
    /** The steps of an LLR in one natural unit. */
    public static final int UNIT = 4;

    /** What is taken off each message, for being too sure. */
    static final int OFFSET = 2;

    /** The offset is this less the gap between a check's two least sizes, within a step of the usual one. */
    static final int TIE_GAP = 5;

    static final int MESSAGE_LIMIT = 23;

    /** The largest input and belief. It leaves room to take one message away and add another. */
    public static final int LIMIT = Byte.MAX_VALUE - 2 * MESSAGE_LIMIT;

    /** Below this confidence after the extension's first sweep, the core's dense rows would have little to add. */
    private static final double UNSURE = 10;

    /** Above this confidence, the few bits that are still wrong are mostly those that only the core can mend. */
    private static final double SATURATED = 0.94 * LIMIT / UNIT;

    /** Enough for a rough figure, which can only cost time: sum-product takes over what is given up here. */
    private static final int CONFIDENCE_SAMPLES = 96;

    private static final Patience PATIENCE = new Patience(16, 1.05);

    private final LdpcKernels kernels;
    private final byte[][] messages;
    private final byte[] scratch;

    public MinSumDecoder(LdpcCode code, LdpcKernels kernels) {
        super(code, PATIENCE, byte[]::new);
        this.kernels = kernels;
        int padded = kernels.padded(code.lifting(), Byte.SIZE);
        messages = new byte[code.rows()][];
        Arrays.setAll(messages, row -> new byte[code.columns(row).length * padded]);
        scratch = new byte[LdpcKernels.NOTES * padded];
    }

    @Override
    void reset(byte[] word) {
        Arrays.fill(word, code.informationBits(), code.firstParityBit(), (byte) LIMIT);
        for (byte[] row : messages) {
            Arrays.fill(row, (byte) 0);
        }
    }

    @Override
    boolean iterate(boolean isFirst) {
        update(schedule.extension().layers());
        if (isFirst && confidence() < UNSURE) {
            update(schedule.extension().repeat());
        }
        update(schedule.core().layers());
        if (coreSatisfied()) {
            return true;
        }
        if (confidence() < SATURATED) {
            return false;
        }
        update(schedule.core().repeat());
        return coreSatisfied();
    }

    private void update(Layer[] layers) {
        for (Layer layer : layers) {
            kernels.minSum(beliefs, layer, messages[layer.row()], scratch);
        }
    }

    @Override
    boolean satisfied(Layer layer) {
        return kernels.satisfied(beliefs, layer);
    }

    @Override
    double confidence() {
        int count = Math.min(CONFIDENCE_SAMPLES, code.lifting());
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Math.abs(beliefs[i]);
        }
        return (double) sum / (UNIT * count);
    }

    @Override
    void harden(byte[] word, byte[] bits) {
        int i = 0;
        for (; i + Long.BYTES <= bits.length; i += Long.BYTES) {
            EIGHT_BYTES.set(bits, i, ((long) EIGHT_BYTES.get(word, i) >>> 7) & 0x0101010101010101L);
        }
        for (; i < bits.length; i++) {
            bits[i] = (byte) (word[i] >>> 31);
        }
    }
}
