package org.isacbench.waveforms.ldpc;

import java.util.Arrays;

/** Offset min-sum (Chen and Fossorier, 2002) on 8-bit ratios: rough, and several times as fast as sum-product. */
public final class MinSumDecoder extends LayeredDecoder<byte[]> {
    /** The steps of a ratio in one natural unit. */
    public static final int UNIT = 4;

    /** What is taken off each message, for being too sure. */
    static final int OFFSET = 2;

    static final int MESSAGE_LIMIT = 23;

    /** The largest input and belief. It leaves room to take one message away and add another. */
    public static final int LIMIT = Byte.MAX_VALUE - 2 * MESSAGE_LIMIT;

    private final CheckNodes checkNodes;
    private final byte[][] messages;

    public MinSumDecoder(LdpcCode code, CheckNodes checkNodes) {
        super(code, checkNodes.padded(code.lifting(), Byte.SIZE), byte[]::new);
        this.checkNodes = checkNodes;
        int padded = checkNodes.padded(lifting, Byte.SIZE);
        messages = new byte[code.rows()][];
        Arrays.setAll(messages, row -> new byte[code.columns(row).length * padded]);
    }

    @Override
    void reset(byte[] word) {
        Arrays.fill(word, code.informationBits(), code.firstParityBit(), (byte) LIMIT);
        for (byte[] row : messages) {
            Arrays.fill(row, (byte) 0);
        }
    }

    @Override
    void update(int row, int[] starts) {
        checkNodes.minSum(beliefs, starts, messages[row], lifting);
    }

    @Override
    boolean satisfied(int[] starts) {
        return checkNodes.satisfied(beliefs, starts, lifting);
    }

    @Override
    void harden(byte[] word, byte[] bits) {
        for (int i = 0; i < bits.length; i++) {
            bits[i] = (byte) ((word[i] >> 7) & 1);
        }
    }
}
