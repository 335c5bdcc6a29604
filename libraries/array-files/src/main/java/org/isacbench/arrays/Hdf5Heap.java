package org.isacbench.arrays;

import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * HDF5's fractal heap: a table of blocks that double in size from the third row on, in which a large block is another
 * such table. jhdf does not find its way into those, which a group of some 20,000 members has.
 */
final class Hdf5Heap {
    private final HdfBackingStorage file;
    private final int idBytes;
    private final int columns;
    private final long firstBlockBytes;
    private final long largestPlainBytes;
    private final int offsetBytes;
    private final long root;
    private final boolean rootIsTable;

    Hdf5Heap(HdfBackingStorage file, long address) {
        this.file = file;
        Hdf5Cursor in = Hdf5Cursor.header(file, address).expect("FRHP").skip(1);
        idBytes = in.u16();
        // Flags, limits and statistics lie between.
        columns = in.skip(7 + 10 * file.getSizeOfLengths() + 2 * file.getSizeOfOffsets())
                .u16();
        firstBlockBytes = in.length();
        largestPlainBytes = in.length();
        offsetBytes = (in.u16() + 7) / Byte.SIZE;
        root = in.skip(2).address();
        rootIsTable = in.u16() > 0;
        in.verify();
    }

    /** Returns the object whose id comes next, unless it is too large for a block, as only a bulky attribute is. */
    Optional<ByteBuffer> object(Hdf5Cursor id) {
        if (id.u8() != 0) {
            return Optional.empty();
        }
        long offset = id.unsigned(offsetBytes);
        int length = (int) id.unsigned(idBytes - 1 - offsetBytes);
        return Optional.of(Hdf5Cursor.at(file, rootIsTable ? locate(root, offset) : root + offset, length)
                .take(length));
    }

    private long locate(long table, long offset) {
        int row = Long.SIZE - Long.numberOfLeadingZeros(offset / (columns * firstBlockBytes));
        long blockBytes = firstBlockBytes << Math.max(0, row - 1);
        long inRow = row == 0 ? offset : offset - columns * blockBytes;
        int addressBytes = file.getSizeOfOffsets();
        long entry = table + 5 + offsetBytes + addressBytes * (1 + (long) row * columns + inRow / blockBytes);
        long block = Hdf5Cursor.header(file, entry).address();
        boolean plain = blockBytes <= largestPlainBytes;
        Hdf5Cursor.header(file, block).expect(plain ? "FHDB" : "FHIB");
        return plain ? block + inRow % blockBytes : locate(block, inRow % blockBytes);
    }
}
