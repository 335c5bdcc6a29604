package org.isacbench.arrays;

import java.util.List;
import java.util.Locale;

/** The limits that every reader checks before it allocates. */
final class ArrayLimits {
    static final int MAX_AXES = 32;
    static final int MAX_TEXT_BYTES = 1 << 20;
    static final int MAX_MEMBERS = 100_000;
    static final int MAX_DEPTH = 16;
    static final int MAX_NAME_LENGTH = 512;
    private static final long MAX_DECODED_BYTES = 2L << 30;
    private static final int MIB = 1 << 20;

    private ArrayLimits() {}

    /** Returns the element count of an array that takes at most 2 GiB and half of the heap once decoded. */
    static int checkedCount(String place, List<Integer> shape, long bytesPerElement) {
        if (shape.size() > MAX_AXES) {
            throw new ArrayFileException(place, "is above the limit of " + MAX_AXES + " axes; reshape it");
        }
        if (shape.stream().anyMatch(length -> length < 0)) {
            throw ArrayFileException.damaged(place, "its shape is " + shape);
        }
        double count = Shapes.count(shape);
        checkBytes(place, "is " + Shapes.text(shape), count * (double) bytesPerElement);
        return (int) count;
    }

    /** Throws if something, which {@code what} describes, is above 2 GiB or half of the heap. */
    static void checkBytes(String place, String what, double bytes) {
        long limit = Math.min(MAX_DECODED_BYTES, Runtime.getRuntime().maxMemory() / 2);
        if (bytes >= (double) limit) {
            throw new ArrayFileException(
                    place,
                    String.format(
                            Locale.ROOT,
                            "%s and needs %.0f MiB, above the limit of %d MiB; save a smaller part%s",
                            what,
                            Math.ceil(bytes / MIB),
                            limit / MIB,
                            bytes >= (double) MAX_DECODED_BYTES
                                    ? ""
                                    : ", or give Java twice that much heap with -Xmx"));
        }
    }

    static void checkText(String place, double bytes) {
        if (bytes > MAX_TEXT_BYTES) {
            throw new ArrayFileException(
                    place, "has text above the limit of " + MAX_TEXT_BYTES + " bytes; save shorter text");
        }
    }
}
