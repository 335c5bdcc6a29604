package org.isacbench.arrays;

import io.jhdf.storage.HdfBackingStorage;
import java.util.function.Consumer;

/** HDF5's B-tree of version 2. jhdf only approximates the widths of its counts, and loses its way in a deep tree. */
final class Hdf5Tree {
    /** A node's signature, version, type and checksum. */
    private static final int OVERHEAD_BYTES = 10;

    private final HdfBackingStorage file;
    private final long nodeBytes;
    private final int recordBytes;
    private final int depth;
    private final long root;
    private final int recordsInRoot;
    private final int countBytes;
    /** By a node's depth, the width in which its parent counts all records below; 0 for a leaf. */
    private final int[] totalBytes;

    Hdf5Tree(HdfBackingStorage file, long address) {
        this.file = file;
        Hdf5Cursor in = Hdf5Cursor.header(file, address).expect("BTHD").skip(2);
        nodeBytes = in.unsigned(4);
        recordBytes = in.u16();
        depth = in.u16();
        root = in.skip(2).address();
        recordsInRoot = in.u16();
        in.skip(file.getSizeOfLengths()).verify();

        long most = (nodeBytes - OVERHEAD_BYTES) / recordBytes;
        countBytes = bytesFor(most);
        totalBytes = new int[depth + 1];
        for (int level = 1; level <= depth; level++) {
            int pointerBytes = file.getSizeOfOffsets() + countBytes + totalBytes[level - 1];
            long inNode = (nodeBytes - OVERHEAD_BYTES - pointerBytes) / (recordBytes + pointerBytes);
            most = (inNode + 1) * most + inNode;
            totalBytes[level] = bytesFor(most);
        }
    }

    private static int bytesFor(long count) {
        return (Long.SIZE - Long.numberOfLeadingZeros(count) + 7) / Byte.SIZE;
    }

    void forEach(Consumer<Hdf5Cursor> records) {
        if (root != Hdf5Cursor.NOWHERE) {
            visit(root, depth, recordsInRoot, records);
        }
    }

    private void visit(long address, int level, long count, Consumer<Hdf5Cursor> records) {
        Hdf5Cursor in = Hdf5Cursor.at(file, address, nodeBytes)
                .expect(level == 0 ? "BTLF" : "BTIN")
                .skip(2);
        for (int i = 0; i < count; i++) {
            records.accept(new Hdf5Cursor(file, in.take(recordBytes)));
        }
        for (int i = 0; level > 0 && i <= count; i++) {
            visit(in.address(), level - 1, in.unsigned(countBytes), records);
            in.skip(totalBytes[level - 1]);
        }
        in.verify();
    }
}
