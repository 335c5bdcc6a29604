package org.isacbench.arrays;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * HDF5's scale-offset filter. A chunk holds its least value, and each element's distance from it in as few bits as
 * will do; for floats, in steps of a power of ten. All bits set stand for the fill value.
 */
final class Hdf5ScaleOffset {
    private static final int LEAST_VALUE_AT = 5;
    private static final int HEADER_BYTES = 21;

    /** The decimal digits that floats keep, or the bits that were prescribed for integers. */
    private final int factor;

    private final int count;
    private final boolean floats;
    private final int width;
    private final boolean bigEndian;
    private final boolean hasFill;
    private final long fill;

    Hdf5ScaleOffset(int[] settings, int chunkBytes) {
        factor = settings[1];
        count = settings[2];
        floats = settings[3] == 1;
        width = settings[4];
        bigEndian = settings[6] == 1;
        hasFill = settings[7] == 1;
        fill = hasFill ? Integer.toUnsignedLong(settings[8]) | (width > 4 ? (long) settings[9] << 32 : 0) : 0;
        Hdf5Cursor.require((long) count * width == chunkBytes, "its scale-offset filter is for other chunks");
    }

    byte[] decode(byte[] stored) {
        if (!floats && factor == Byte.SIZE * width) {
            return stored;
        }
        ByteBuffer header = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
        int bits = header.getInt(0);
        long least = header.getLong(LEAST_VALUE_AT);
        Hdf5Cursor.require(bits >= 0 && bits <= Byte.SIZE * width, "a chunk's numbers have too many bits");
        byte[] out = new byte[count * width];
        for (int i = 0; i < count; i++) {
            long value;
            if (bits == Byte.SIZE * width) {
                // Elements that need all their bits are kept whole, with the low byte first.
                value = Long.reverseBytes(unpack(stored, i, bits)) >>> (Long.SIZE - bits);
            } else {
                long steps = unpack(stored, i, bits);
                value = hasFill && steps == (1L << bits) - 1 ? fill : restore(steps, least);
            }
            for (int b = 0; b < width; b++) {
                out[i * width + (bigEndian ? width - 1 - b : b)] = (byte) (value >> (Byte.SIZE * b));
            }
        }
        return out;
    }

    private static long unpack(byte[] stored, int index, int bits) {
        long value = 0;
        for (long bit = (long) index * bits; bit < (index + 1L) * bits; bit++) {
            value = (value << 1) | ((stored[HEADER_BYTES + (int) (bit >> 3)] >> (7 - (int) (bit & 7))) & 1);
        }
        return value;
    }

    /** Returns an element's bits, rounded as HDF5 rounds them. */
    private long restore(long steps, long least) {
        if (!floats) {
            return least + steps;
        }
        double scale = Math.pow(10, factor);
        return width == Float.BYTES
                ? Float.floatToRawIntBits((float) steps / (float) scale + Float.intBitsToFloat((int) least))
                : Double.doubleToRawLongBits((double) steps / scale + Double.longBitsToDouble(least));
    }
}
