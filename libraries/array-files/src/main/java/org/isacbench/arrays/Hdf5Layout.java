package org.isacbench.arrays;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** Where a dataset's elements are. jhdf knows no version of HDF5 2, and fails on a lone chunk that was never written. */
sealed interface Hdf5Layout {
    long UNSTATED = -1;

    /** In the header itself. */
    record Compact(ByteBuffer bytes) implements Hdf5Layout {}

    /** In one piece, whose size old files leave unstated. */
    record Contiguous(long address, long bytes) implements Hdf5Layout {}

    /** In other datasets. */
    record Virtual() implements Hdf5Layout {}

    /**
     * In chunks, which an index at some address locates.
     *
     * @param plainEdges whether the chunks that reach beyond the array skip the filters
     * @param singleBytes the size of a single chunk if it is filtered, and {@code singleMask} the filters it skips
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Chunked(int[] shape, Index index, long address, boolean plainEdges, long singleBytes, int singleMask)
            implements Hdf5Layout {}

    /** The kinds of index, in the order of their codes. */
    enum Index {
        OLD_TREE(0),
        SINGLE(0),
        IMPLICIT(0),
        FIXED_ARRAY(1),
        EXTENSIBLE_ARRAY(5),
        TREE(6);

        /** The index's own header repeats these. */
        private final int settingsBytes;

        Index(int settingsBytes) {
            this.settingsBytes = settingsBytes;
        }
    }

    static Hdf5Layout read(Hdf5Cursor in) {
        int version = in.u8();
        if (version > 5) {
            throw Hdf5Cursor.refusal("has version " + version + " of HDF5's layout; save it with libver='earliest'");
        }
        if (version < 3) {
            return readOldest(in);
        }
        return switch (in.u8()) {
            case 0 -> new Compact(in.take(in.u16()));
            case 1 -> new Contiguous(in.address(), in.length());
            case 2 -> version == 3 ? oldChunks(in, in.u8()) : chunks(in);
            default -> new Virtual();
        };
    }

    private static Hdf5Layout readOldest(Hdf5Cursor in) {
        int lengths = in.u8();
        int kind = in.u8();
        in.skip(5);
        return switch (kind) {
            case 0 -> new Compact(in.take((int) in.skip(4 * lengths).unsigned(4)));
            case 1 -> new Contiguous(in.address(), UNSTATED);
            default -> oldChunks(in, lengths);
        };
    }

    private static Chunked oldChunks(Hdf5Cursor in, int lengths) {
        long address = in.address();
        return new Chunked(shape(in, lengths, 4), Index.OLD_TREE, address, false, UNSTATED, 0);
    }

    private static Chunked chunks(Hdf5Cursor in) {
        int flags = in.u8();
        int[] shape = shape(in, in.u8(), in.u8());
        Index index = Index.values()[in.u8()];
        boolean filteredSingle = index == Index.SINGLE && (flags & 2) != 0;
        long bytes = filteredSingle ? in.length() : UNSTATED;
        int mask = filteredSingle ? (int) in.unsigned(4) : 0;
        return new Chunked(shape, index, in.skip(index.settingsBytes).address(), (flags & 1) != 0, bytes, mask);
    }

    /** The last of the lengths is that of an element. */
    private static int[] shape(Hdf5Cursor in, int lengths, int bytesOfEach) {
        int[] shape = IntStream.range(1, lengths)
                .map(axis -> Math.toIntExact(in.unsigned(bytesOfEach)))
                .toArray();
        in.skip(bytesOfEach);
        return shape;
    }
}
