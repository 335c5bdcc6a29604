package org.isacbench.arrays;

import io.jhdf.btree.BTreeV1;
import io.jhdf.object.message.DataSpace;
import io.jhdf.storage.HdfBackingStorage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Finds the chunks that were written. Some of HDF5's indices number them, over the largest shape that the dataset may
 * grow to and with an unlimited axis as the slowest. jhdf numbers them over the present shape, and expects no gaps.
 */
final class Hdf5ChunkIndex {
    private static final int MASK_BYTES = 4;

    private final HdfBackingStorage file;
    private final Hdf5Layout.Chunked layout;
    private final int[] lengths;
    private final long[] mostLengths;
    private final int[] chunk;
    private final int chunkBytes;
    private final int[] slowestFirst;
    private final List<Chunk> found = new ArrayList<>();
    private final BitSet taken = new BitSet();

    /**
     * A chunk as it is stored.
     *
     * @param corner the indices of its first element
     * @param skippedFilters has a bit for each filter that was not applied to it
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Chunk(int[] corner, long address, long bytes, int skippedFilters) {}

    Hdf5ChunkIndex(HdfBackingStorage file, Hdf5Layout.Chunked layout, DataSpace space, int chunkBytes) {
        this.file = file;
        this.layout = layout;
        chunk = layout.shape();
        this.chunkBytes = chunkBytes;
        lengths = space.getDimensions();
        mostLengths = space.getMaxSizes();
        slowestFirst = IntStream.concat(axes().filter(this::isUnlimited), axes().filter(axis -> !isUnlimited(axis)))
                .toArray();
    }

    private IntStream axes() {
        return IntStream.range(0, lengths.length);
    }

    private boolean isUnlimited(int axis) {
        return mostLengths[axis] < 0;
    }

    List<Chunk> chunks() {
        long address = layout.address();
        long singleBytes = layout.singleBytes() == Hdf5Layout.UNSTATED ? chunkBytes : layout.singleBytes();
        switch (layout.index()) {
            case OLD_TREE -> readOldTree(address);
            case SINGLE -> add(axis -> 0, address, singleBytes, layout.singleMask());
            case IMPLICIT -> readImplicit(address);
            case FIXED_ARRAY -> new Hdf5Entries(file, this::addNumbered).readFixedArray(address);
            case EXTENSIBLE_ARRAY -> new Hdf5Entries(file, this::addNumbered).readExtensibleArray(address);
            case TREE -> new Hdf5Tree(file, address).forEach(this::addRecord);
        }
        return found;
    }

    /** This tree has no checksums, so a place that cannot be is damage. */
    private void readOldTree(long address) {
        BTreeV1.createDataBTree(file, address, lengths.length).getChunks().forEach(stored -> {
            long[] corner = stored.getChunkOffset();
            Hdf5Cursor.require(
                    axes().allMatch(axis -> corner[axis] % chunk[axis] == 0 && corner[axis] < lengths[axis]),
                    "a chunk lies outside the array");
            add(
                    axis -> corner[axis] / chunk[axis],
                    stored.getAddress(),
                    stored.getSize(),
                    bits(stored.getFilterMask()));
        });
    }

    /** The chunks follow each other without gaps or filters. */
    private void readImplicit(long address) {
        long count = axes().mapToLong(this::mostChunks).reduce(1, Math::multiplyExact);
        Hdf5Cursor.require(count <= file.size() / chunkBytes, "the file cannot hold its chunks");
        for (long number = 0; number < count; number++) {
            add(place(number), address + number * chunkBytes, chunkBytes, 0);
        }
    }

    /** A tree's record is an entry, and then the chunk's place. */
    private void addRecord(Hdf5Cursor record) {
        Hdf5Cursor entry = new Hdf5Cursor(file, record.take(record.remaining() - Long.BYTES * chunk.length));
        long[] place = axes().mapToLong(axis -> record.unsigned(Long.BYTES)).toArray();
        addEntry(axis -> place[axis], entry);
    }

    private long mostChunks(int axis) {
        return isUnlimited(axis) ? Long.MAX_VALUE : (mostLengths[axis] - 1) / chunk[axis] + 1;
    }

    /** Returns how many chunks lie before a numbered one along each axis. */
    private IntToLongFunction place(long number) {
        long[] place = new long[lengths.length];
        long rest = number;
        for (int i = place.length - 1; i >= 0; i--) {
            int axis = slowestFirst[i];
            place[axis] = rest % mostChunks(axis);
            rest /= mostChunks(axis);
        }
        return axis -> place[axis];
    }

    private void addNumbered(Hdf5Cursor entry, long number) {
        addEntry(place(number), entry);
    }

    /** An entry is an address and, if there are filters, a size and a mask. */
    private void addEntry(IntToLongFunction place, Hdf5Cursor entry) {
        long address = entry.address();
        if (address == Hdf5Cursor.NOWHERE) {
            return;
        }
        if (entry.remaining() == 0) {
            add(place, address, chunkBytes, 0);
        } else {
            add(place, address, entry.unsigned(entry.remaining() - MASK_BYTES), (int) entry.unsigned(MASK_BYTES));
        }
    }

    private void add(IntToLongFunction place, long address, long bytes, int skippedFilters) {
        int[] corner = new int[lengths.length];
        int number = 0;
        for (int axis = 0; axis < corner.length; axis++) {
            int count = (lengths[axis] - 1) / chunk[axis] + 1;
            long before = place.applyAsLong(axis);
            if (before < 0 || before >= count) {
                return;
            }
            corner[axis] = (int) before * chunk[axis];
            number = number * count + (int) before;
        }
        Hdf5Cursor.require(!taken.get(number), "two chunks lie in one place");
        taken.set(number);
        found.add(new Chunk(corner, address, bytes, skippedFilters));
    }

    private static int bits(BitSet mask) {
        return (int) Arrays.stream(mask.toLongArray()).findFirst().orElse(0);
    }
}
