package org.isacbench.arrays;

import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.function.IntPredicate;
import java.util.function.ObjLongConsumer;

/** Walks HDF5's fixed and extensible arrays, whose numbered entries locate chunks. Unused blocks and pages are absent. */
final class Hdf5Entries {
    /** Room for a block's signature, version, owner, offset and checksum. */
    private static final int OVERHEAD_BYTES = 32;

    private final HdfBackingStorage file;
    private final ObjLongConsumer<Hdf5Cursor> entries;
    private int entryBytes;
    private int offsetBytes;
    private long perPage;

    Hdf5Entries(HdfBackingStorage file, ObjLongConsumer<Hdf5Cursor> entries) {
        this.file = file;
        this.entries = entries;
    }

    void readFixedArray(long address) {
        Hdf5Cursor header = Hdf5Cursor.header(file, address).expect("FAHD").skip(2);
        entryBytes = header.u8();
        perPage = 1L << header.u8();
        long count = header.length();
        long blockAddress = header.address();
        header.verify();
        if (blockAddress == Hdf5Cursor.NOWHERE) {
            return;
        }
        int bitmapBytes = bitmapBytes(count);
        Hdf5Cursor block = block("FADB", blockAddress, bitmapBytes + perPage * entryBytes);
        ByteBuffer bitmap = block.take(bitmapBytes);
        readData(block, blockAddress, 0, count, page -> isSet(bitmap, page));
    }

    /**
     * After a few entries of its own, the index block leads to rows of data blocks. From row to row, their size and
     * their number double in turn. It lists the blocks of the first rows itself, and has a super block for each other.
     */
    void readExtensibleArray(long address) {
        Hdf5Cursor header = Hdf5Cursor.header(file, address).expect("EAHD").skip(2);
        entryBytes = header.u8();
        int numberBits = header.u8();
        int own = header.u8();
        int fewestEntries = header.u8();
        int fewestBlocks = header.u8();
        perPage = 1L << header.u8();
        long indexAddress = header.skip(6 * file.getSizeOfLengths()).address();
        header.verify();
        if (indexAddress == Hdf5Cursor.NOWHERE) {
            return;
        }
        int rows = 1 + numberBits - Integer.numberOfTrailingZeros(fewestEntries);
        int listedRows = 2 * Integer.numberOfTrailingZeros(fewestBlocks);
        Hdf5Cursor index =
                block("EAIB", indexAddress, (long) own * entryBytes + (2L * fewestBlocks + rows) * Long.BYTES);
        offsetBytes = (numberBits + 7) / Byte.SIZE;
        readEntries(index, 0, own);
        long first = own;
        for (int row = 0; row < rows; row++) {
            int blocks = 1 << (row / 2);
            long each = (long) fewestEntries << ((row + 1) / 2);
            if (row < listedRows) {
                readRow(index, first, blocks, each, page -> true);
            } else {
                readSuperBlock(index.address(), first, blocks, each);
            }
            first += blocks * each;
        }
        index.verify();
    }

    private void readSuperBlock(long address, long first, int blocks, long each) {
        if (address != Hdf5Cursor.NOWHERE) {
            Hdf5Cursor block = block("EASB", address, (long) blocks * (bitmapBytes(each) + Long.BYTES));
            ByteBuffer bitmap = block.take(blocks * bitmapBytes(each));
            readRow(block, first, blocks, each, page -> isSet(bitmap, page));
            block.verify();
        }
    }

    private void readRow(Hdf5Cursor addresses, long first, int blocks, long each, IntPredicate pageExists) {
        for (int i = 0; i < blocks; i++) {
            long address = addresses.address();
            int pagesBefore = i * pages(each);
            if (address != Hdf5Cursor.NOWHERE) {
                Hdf5Cursor block = block("EADB", address, Math.min(each, perPage) * entryBytes);
                readData(block, address, first + i * each, each, page -> pageExists.test(pagesBefore + page));
            }
        }
    }

    /** A small data block holds its entries. A large one is followed by pages of them. */
    private void readData(Hdf5Cursor block, long address, long first, long count, IntPredicate pageExists) {
        readEntries(block, first, pages(count) == 0 ? count : 0);
        block.verify();
        long pageBytes = perPage * entryBytes + Hdf5Cursor.CHECKSUM_BYTES;
        for (int i = 0; i < pages(count); i++) {
            if (pageExists.test(i)) {
                Hdf5Cursor page = Hdf5Cursor.at(file, address + block.position() + i * pageBytes, pageBytes);
                readEntries(page, first + i * perPage, Math.min(perPage, count - i * perPage));
                page.verify();
            }
        }
    }

    private void readEntries(Hdf5Cursor in, long first, long count) {
        for (long i = 0; i < count; i++) {
            entries.accept(new Hdf5Cursor(file, in.take(entryBytes)), first + i);
        }
    }

    private Hdf5Cursor block(String signature, long address, long contentBytes) {
        return Hdf5Cursor.at(file, address, OVERHEAD_BYTES + contentBytes)
                .expect(signature)
                .skip(2 + file.getSizeOfOffsets() + offsetBytes);
    }

    private int pages(long count) {
        return count <= perPage ? 0 : Math.toIntExact((count - 1) / perPage + 1);
    }

    private int bitmapBytes(long count) {
        return (pages(count) + 7) / Byte.SIZE;
    }

    private static boolean isSet(ByteBuffer bitmap, int bit) {
        return (bitmap.get(bit / Byte.SIZE) & (0x80 >> (bit % Byte.SIZE))) != 0;
    }
}
