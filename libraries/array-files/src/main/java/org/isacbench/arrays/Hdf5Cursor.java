package org.isacbench.arrays;

import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads the little-endian fields of one of an HDF5 file's own structures. */
final class Hdf5Cursor {
    static final long NOWHERE = -1;
    static final int CHECKSUM_BYTES = 4;
    /** Enough for the fixed fields of any structure. */
    private static final int HEADER_BYTES = 256;

    private final HdfBackingStorage file;
    private final ByteBuffer bytes;

    Hdf5Cursor(HdfBackingStorage file, ByteBuffer bytes) {
        this.file = file;
        this.bytes = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    static Hdf5Cursor header(HdfBackingStorage file, long address) {
        return at(file, address, HEADER_BYTES);
    }

    /** Opens a structure that has at most some length. */
    static Hdf5Cursor at(HdfBackingStorage file, long address, long atMost) {
        long left = file.size() - file.getUserBlockSize() - address;
        require(address >= 0 && left >= 0 && atMost >= 0, "an address lies outside the file");
        return new Hdf5Cursor(file, file.readBufferFromAddress(address, Math.toIntExact(Math.min(atMost, left))));
    }

    /** Reports damage, to which {@link Hdf5File#guarded} adds the place. */
    static void require(boolean sound, String symptom) {
        if (!sound) {
            throw ArrayFileException.damaged("", symptom);
        }
    }

    /** Reports what is sound but not read. */
    static ArrayFileException refusal(String problem) {
        return new ArrayFileException("", problem);
    }

    Hdf5Cursor expect(String signature) {
        require(
                StandardCharsets.US_ASCII
                        .decode(take(signature.length()))
                        .toString()
                        .equals(signature),
                "an HDF5 block is not the " + signature + " that it should be");
        return this;
    }

    Hdf5Cursor skip(int count) {
        bytes.position(bytes.position() + count);
        return this;
    }

    int u8() {
        return bytes.get() & 0xff;
    }

    int u16() {
        return bytes.getShort() & 0xffff;
    }

    long unsigned(int count) {
        long value = 0;
        for (int i = 0; i < count; i++) {
            value |= (long) u8() << (Byte.SIZE * i);
        }
        return value;
    }

    long address() {
        int count = file.getSizeOfOffsets();
        long value = unsigned(count);
        return value == -1L >>> (Long.SIZE - Byte.SIZE * count) ? NOWHERE : value;
    }

    long length() {
        return unsigned(file.getSizeOfLengths());
    }

    ByteBuffer take(int count) {
        ByteBuffer part = bytes.slice(bytes.position(), count).order(ByteOrder.LITTLE_ENDIAN);
        skip(count);
        return part;
    }

    int position() {
        return bytes.position();
    }

    int remaining() {
        return bytes.remaining();
    }

    /** Compares the checksum that comes next with all that came before. */
    void verify() {
        int computed = ChecksumUtils.checksum(bytes.slice(0, bytes.position()));
        require(bytes.getInt() == computed, "the checksum of an HDF5 block is wrong");
    }
}
