package org.isacbench.arrays;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A sequence of the tagged and padded data elements that make up a level 5 file. */
final class MatElements {
    static final int TAG_BYTES = 8;
    static final int INT8 = 1;
    static final int UINT16 = 4;
    static final int INT32 = 5;
    static final int UINT32 = 6;
    static final int SINGLE = 7;
    static final int DOUBLE = 9;
    static final int MATRIX = 14;
    static final int COMPRESSED = 15;
    static final int UTF16 = 17;
    static final int UTF32 = 18;

    private final DataInputStream in;
    private final ByteOrder order;
    private final String place;
    private int padding;
    private long position;

    record Tag(int type, long bytes) {}

    MatElements(InputStream in, ByteOrder order, String place) {
        this.in = new DataInputStream(in);
        this.order = order;
        this.place = place;
    }

    ByteOrder order() {
        return order;
    }

    /** Returns the number of bytes taken from the stream. */
    long position() {
        return position;
    }

    void skipTo(long target) throws IOException {
        if (target < position) {
            throw ArrayFileException.damaged(place, "an element is longer than it says");
        }
        in.skipNBytes(target - position);
        position = target;
        padding = 0;
    }

    /** Starts the next element, once the content of the last has been read. */
    Tag next() throws IOException {
        skipTo(position + padding);
        int first = read(Integer.BYTES).getInt();
        int smallBytes = first >>> 16;
        if (smallBytes > Integer.BYTES) {
            throw ArrayFileException.damaged(place, "an element has no valid tag");
        }
        // Up to four bytes of content may share the eight bytes of their tag.
        if (smallBytes > 0) {
            padding = Integer.BYTES - smallBytes;
            return new Tag(first & 0xffff, smallBytes);
        }
        long bytes = Integer.toUnsignedLong(read(Integer.BYTES).getInt());
        padding = Math.floorMod(-bytes, TAG_BYTES);
        return new Tag(first, bytes);
    }

    /** Reads the whole of an element of the header, which is short in any sound file. */
    ByteBuffer nextWhole(int maxBytes) throws IOException {
        long bytes = next().bytes();
        if (bytes > maxBytes) {
            throw ArrayFileException.damaged(place, "a variable's header is too long");
        }
        return read((int) bytes);
    }

    ByteBuffer read(int bytes) throws IOException {
        byte[] content = new byte[bytes];
        in.readFully(content);
        position += bytes;
        return ByteBuffer.wrap(content).order(order);
    }

    NpyType numberType(Tag tag) {
        return switch (tag.type()) {
            case INT8 -> new NpyType(order, 'i', 1);
            case 2 -> new NpyType(order, 'u', 1);
            case 3 -> new NpyType(order, 'i', 2);
            case UINT16 -> new NpyType(order, 'u', 2);
            case INT32 -> new NpyType(order, 'i', 4);
            case UINT32 -> new NpyType(order, 'u', 4);
            case SINGLE -> new NpyType(order, 'f', 4);
            case DOUBLE -> new NpyType(order, 'f', 8);
            case 12 -> new NpyType(order, 'i', 8);
            case 13 -> new NpyType(order, 'u', 8);
            default -> throw ArrayFileException.damaged(place, "its numbers have the unknown type " + tag.type());
        };
    }
}
