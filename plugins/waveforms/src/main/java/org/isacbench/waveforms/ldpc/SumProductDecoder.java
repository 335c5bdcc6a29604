package org.isacbench.waveforms.ldpc;

import java.util.Arrays;

/** Sum-product on 16-bit LLRs. */
public final class SumProductDecoder extends LayeredDecoder<short[]> {
    /** The steps of an LLR in one natural unit. */
    public static final int UNIT = 40;

    /** The largest input and message. A bit has at most 30 checks, so its belief cannot overflow. */
    public static final int LIMIT = 1000;

    /** The parabola max(0, REACH − x)² / (4·REACH) stands for ln(1 + e⁻ˣ). */
    static final int REACH = 128;

    /** log₂(4·REACH). */
    static final int PARABOLA_SHIFT = 9;

    static final int ROUNDING = 1 << (PARABOLA_SHIFT - 1);

    /** A filler is known to be 0. Its column has at most 16 checks, which can neither turn this nor overflow it. */
    private static final short FILLER = 16_000;

    private static final Patience PATIENCE = new Patience(48, 1.06);

    private final LdpcKernels kernels;
    private final short[][] messages;
    private final short[] scratch;

    public SumProductDecoder(LdpcCode code, LdpcKernels kernels) {
        super(code, PATIENCE, short[]::new);
        this.kernels = kernels;
        int padded = kernels.padded(code.lifting(), Short.SIZE);
        messages = new short[code.rows()][];
        Arrays.setAll(messages, row -> new short[code.columns(row).length * padded]);
        scratch = new short
                [2 * Arrays.stream(messages).mapToInt(row -> row.length).max().orElseThrow()];
    }

    @Override
    void reset(short[] word) {
        Arrays.fill(word, code.informationBits(), code.firstParityBit(), FILLER);
        for (short[] row : messages) {
            Arrays.fill(row, (short) 0);
        }
    }

    @Override
    boolean iterate(boolean isFirst) {
        update(schedule.extension().layers());
        update(schedule.core().layers());
        return coreSatisfied();
    }

    private void update(Layer[] layers) {
        for (Layer layer : layers) {
            kernels.sumProduct(beliefs, layer, messages[layer.row()], scratch);
        }
    }

    @Override
    boolean satisfied(Layer layer) {
        return kernels.satisfied(beliefs, layer);
    }

    @Override
    double confidence() {
        int sum = 0;
        for (int i = 0; i < code.lifting(); i++) {
            sum += Math.abs(beliefs[i]);
        }
        return (double) sum / (UNIT * code.lifting());
    }

    @Override
    void harden(short[] word, byte[] bits) {
        for (int i = 0; i < bits.length; i++) {
            bits[i] = (byte) (word[i] >>> 31);
        }
    }
}
