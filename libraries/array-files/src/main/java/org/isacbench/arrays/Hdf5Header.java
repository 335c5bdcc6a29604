package org.isacbench.arrays;

import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The messages that describe a group or a dataset, each parsed only when it is needed. jhdf parses all messages of all
 * of a group's members at once, so that one attribute or layout that it does not know would hide the whole group.
 */
final class Hdf5Header {
    static final int DATASPACE = 1;
    static final int LINK_INFO = 2;
    static final int DATATYPE = 3;
    static final int OLD_FILL_VALUE = 4;
    static final int FILL_VALUE = 5;
    static final int LINK = 6;
    static final int EXTERNAL_FILES = 7;
    static final int LAYOUT = 8;
    static final int FILTERS = 11;
    static final int ATTRIBUTE = 12;
    static final int SYMBOL_TABLE = 17;
    static final int ATTRIBUTE_INFO = 21;
    private static final int CONTINUATION = 16;
    private static final int SHARED = 2;

    private final HdfBackingStorage file;
    private final List<Message> messages = new ArrayList<>();
    private final Deque<Block> continuations = new ArrayDeque<>();

    private record Message(int type, int flags, ByteBuffer body) {}

    private record Block(long address, long length) {}

    Hdf5Header(HdfBackingStorage file, long address) {
        this.file = file;
        Hdf5Cursor start = Hdf5Cursor.header(file, address);
        boolean old = start.u8() == 1;
        int flags = 0;
        if (old) {
            continuations.add(new Block(address + 16, start.skip(7).unsigned(4)));
        } else {
            flags = start.expect("HDR").skip(1).u8();
            // Times, and the thresholds for storing attributes apart, are optional.
            start.skip(((flags & 0x20) == 0 ? 0 : 16) + ((flags & 0x10) == 0 ? 0 : 4));
            long length = start.unsigned(1 << (flags & 3));
            int prefix = start.position();
            readNew(
                    Hdf5Cursor.at(file, address, prefix + length + Hdf5Cursor.CHECKSUM_BYTES)
                            .skip(prefix),
                    flags);
        }
        Set<Long> seen = new HashSet<>();
        while (!continuations.isEmpty()) {
            Block block = continuations.remove();
            Hdf5Cursor.require(seen.add(block.address()), "an HDF5 header continues in a circle");
            Hdf5Cursor in = Hdf5Cursor.at(file, block.address(), block.length());
            if (old) {
                readOld(in);
            } else {
                readNew(in.expect("OCHK"), flags);
            }
        }
    }

    private void readOld(Hdf5Cursor in) {
        while (in.remaining() >= 8) {
            int type = in.u16();
            int length = in.u16();
            add(new Message(type, in.u8(), in.skip(3).take(length)));
        }
    }

    private void readNew(Hdf5Cursor in, int headerFlags) {
        int creationOrderBytes = (headerFlags & 4) == 0 ? 0 : 2;
        while (in.remaining() >= 4 + creationOrderBytes + Hdf5Cursor.CHECKSUM_BYTES) {
            int type = in.u8();
            int length = in.u16();
            add(new Message(type, in.u8(), in.skip(creationOrderBytes).take(length)));
        }
        in.skip(in.remaining() - Hdf5Cursor.CHECKSUM_BYTES).verify();
    }

    private void add(Message message) {
        if (message.type() == CONTINUATION) {
            Hdf5Cursor in = new Hdf5Cursor(file, message.body());
            continuations.add(new Block(in.address(), in.length()));
        } else if (message.type() != 0) {
            messages.add(message);
        }
    }

    boolean has(int type) {
        return messages.stream().anyMatch(message -> message.type() == type);
    }

    List<ByteBuffer> all(int type) {
        return messages.stream()
                .filter(message -> message.type() == type)
                .map(this::body)
                .toList();
    }

    Optional<ByteBuffer> find(int type) {
        return all(type).stream().findFirst();
    }

    ByteBuffer get(int type) {
        return find(type).orElseThrow();
    }

    /** A shared message, such as a named type, stands in another object's header. */
    private ByteBuffer body(Message message) {
        if ((message.flags() & SHARED) == 0) {
            return message.body().slice().order(ByteOrder.LITTLE_ENDIAN);
        }
        Hdf5Cursor in = new Hdf5Cursor(file, message.body());
        int version = in.u8();
        if (in.u8() == 1 && version == 3) {
            throw Hdf5Cursor.refusal("is described in HDF5's table of shared messages, which is not read; "
                    + "copy it to a new file with h5py");
        }
        return new Hdf5Header(file, in.skip(version == 1 ? 6 : 0).address()).get(message.type());
    }
}
