package org.isacbench.channelfiles;

import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;

/** The limits on a channel file, which readers check as they go. */
final class PathLimits {
    static final int MAX_LINE_CHARS = 1 << 16;
    static final int MAX_COLUMNS = 1000;
    static final double MAX_COORDINATE_M = 1e8;

    /** A delay beyond this, 300 km, is in another unit than seconds. */
    static final double MAX_DELAY_S = 1e-3;

    private static final long MAX_PATHS = 10_000_000;
    private static final long MAX_BYTES = 1L << 30;
    private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();
    private static final long HEAP_BYTES_PER_PATH = 2048;

    private PathLimits() {}

    static void checkCount(long paths) {
        long limit = Math.min(MAX_PATHS, HEAP_BYTES / HEAP_BYTES_PER_PATH);
        if (paths > limit) {
            throw new InvalidInputException("there are more paths than the limit of " + limit + "; split the file"
                    + (limit < MAX_PATHS ? ", or give Java more heap with -Xmx" : ""));
        }
    }

    static void checkTextSize(long bytes) {
        checkBytes("the file", (double) bytes);
    }

    static void checkJoinedSize(String name, double elements) {
        checkBytes("'" + name + "'", 16 * elements);
    }

    private static void checkBytes(String what, double bytes) {
        long limit = Math.min(MAX_BYTES, HEAP_BYTES / 4);
        if (bytes > (double) limit) {
            throw new InvalidInputException(what + " is larger than the limit of " + (limit >> 20) + " MiB; split it"
                    + (bytes > (double) MAX_BYTES ? "" : ", or give Java four times its size as heap with -Xmx"));
        }
    }

    static double checkedDelay(double delayS) {
        if (!(Math.abs(delayS) <= MAX_DELAY_S)) {
            throw new InvalidInputException("a delay of " + delayS + " s is not within 1 ms; if the unit is another,"
                    + " name the delays like delay_ns, or set names: {delay_ns: NAME}");
        }
        return delayS;
    }

    static Position checkedPosition(double x, double y, double z) {
        if (!(Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z))) <= MAX_COORDINATE_M)) {
            throw new InvalidInputException(
                    "the position (" + x + ", " + y + ", " + z + ") needs three numbers within 1e8 m; correct it");
        }
        // Adding 0 turns -0 into 0, which records would otherwise tell apart.
        return new Position(x + 0.0, y + 0.0, z + 0.0);
    }
}
