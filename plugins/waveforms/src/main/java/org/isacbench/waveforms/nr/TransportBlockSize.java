package org.isacbench.waveforms.nr;

import java.util.Arrays;

/** TS 38.214, sections 6.1.4.2 and 5.1.3.2. */
final class TransportBlockSize {
    /** The largest size that comes from the table, and that has the short checksum. */
    static final int LARGEST_SMALL = 3824;

    private static final int MAX_ELEMENTS_PER_PRB = 156;

    /** Table 5.1.3.2-1. */
    private static final int[] SMALL = {
        24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128, 136, 144, 152, 160, 168, 176, 184, 192, 208, 224,
        240, 256, 272, 288, 304, 320, 336, 352, 368, 384, 408, 432, 456, 480, 504, 528, 552, 576, 608, 640, 672, 704,
        736, 768, 808, 848, 888, 928, 984, 1032, 1064, 1128, 1160, 1192, 1224, 1256, 1288, 1320, 1352, 1416, 1480, 1544,
        1608, 1672, 1736, 1800, 1864, 1928, 2024, 2088, 2152, 2216, 2280, 2408, 2472, 2536, 2600, 2664, 2728, 2792,
        2856, 2976, 3104, 3240, 3368, 3496, 3624, 3752, 3824
    };

    private TransportBlockSize() {}

    static int of(int prbs, int dataElementsPerPrb, int bitsPerElement, double rate) {
        double bits = Math.min(MAX_ELEMENTS_PER_PRB, dataElementsPerPrb) * prbs * bitsPerElement * rate;
        return bits <= LARGEST_SMALL ? small(bits) : large(bits, rate);
    }

    private static int small(double bits) {
        int step = 1 << Math.max(3, Math.getExponent(bits) - 6);
        int quantised = step * (int) (bits / step);
        return Arrays.stream(SMALL)
                .filter(size -> size >= quantised)
                .findFirst()
                .orElseThrow();
    }

    private static int large(double bits, double rate) {
        int step = 1 << (Math.getExponent(bits - 24) - 5);
        int quantised = Math.max(3840, step * (int) Math.round((bits - 24) / step));
        int blocks = 1;
        if (rate <= 0.25) {
            blocks = Segmentation.ceilDiv(quantised + 24, 3816);
        } else if (quantised > 8424) {
            blocks = Segmentation.ceilDiv(quantised + 24, 8424);
        }
        return 8 * blocks * Segmentation.ceilDiv(quantised + 24, 8 * blocks) - 24;
    }
}
