package org.isacbench.waveforms.nr;

/** The pseudo-random sequence of TS 38.211, section 5.2.1. */
final class GoldSequence {
    private static final int SKIPPED = 1600;

    private GoldSequence() {}

    /** Returns the first bits for a seed, the standard's c_init, which is taken modulo 2³¹. */
    static byte[] bits(long seed, int count) {
        byte[] bits = new byte[count];
        int first = 1;
        int second = (int) (seed & Integer.MAX_VALUE);
        for (int n = -SKIPPED; n < count; n++) {
            if (n >= 0) {
                bits[n] = (byte) ((first ^ second) & 1);
            }
            first = (first >> 1) | ((Integer.bitCount(first & 0b1001) & 1) << 30);
            second = (second >> 1) | ((Integer.bitCount(second & 0b1111) & 1) << 30);
        }
        return bits;
    }
}
