package org.isacbench.arrays;

import java.util.List;
import java.util.Locale;

/** The limits on one array, which every reader checks before it allocates. */
final class Limits {
    static final int MAX_AXES = 32;
    static final int MAX_TEXT_BYTES = 1 << 20;
    private static final long MAX_DECODED_BYTES = 2L << 30;
    private static final int MIB = 1 << 20;

    private Limits() {}

    /** Returns the element count of an array that takes at most 2 GiB and half of the heap once decoded. */
    static int checkedCount(String place, List<Integer> shape, long bytesPerElement) {
        double count = Shapes.count(shape);
        double bytes = count * (double) bytesPerElement;
        long limit = Math.min(MAX_DECODED_BYTES, Runtime.getRuntime().maxMemory() / 2);
        if (bytes > (double) limit) {
            throw new ArrayFileException(
                    place,
                    String.format(
                            Locale.ROOT,
                            "is %s and needs %.0f MiB, above the limit of %d MiB; save a smaller part%s",
                            Shapes.text(shape),
                            Math.ceil(bytes / MIB),
                            limit / MIB,
                            bytes > (double) MAX_DECODED_BYTES ? "" : ", or give Java twice that much heap with -Xmx"));
        }
        return (int) count;
    }
}
