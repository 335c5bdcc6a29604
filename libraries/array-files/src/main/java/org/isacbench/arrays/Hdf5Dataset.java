package org.isacbench.arrays;

import io.jhdf.dataset.DatasetReader;
import io.jhdf.object.message.DataSpace;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** The stored elements of an HDF5 dataset, however they are laid out. */
final class Hdf5Dataset {
    private static final int NULL_SPACE = 2;
    private static final int NEVER_FILLED = 1;

    private final HdfBackingStorage file;
    private final Hdf5Header header;
    private final Hdf5Type type;
    private final DataSpace space;
    private final Hdf5Layout layout;

    /** Takes stored elements, which have consecutive indices in the order of the file. */
    interface Sink {
        void accept(ByteBuffer bytes, int firstByte, int firstIndex, int count);
    }

    Hdf5Dataset(HdfBackingStorage file, Hdf5Header header) {
        this.file = file;
        this.header = header;
        type = new Hdf5Type(header.get(Hdf5Header.DATATYPE));
        layout = Hdf5Layout.read(new Hdf5Cursor(file, header.get(Hdf5Header.LAYOUT)));
        space = DataSpace.readDataSpace(header.get(Hdf5Header.DATASPACE), file.getSuperblock());
        for (int axis = 0; axis < space.getMaxSizes().length; axis++) {
            Hdf5Cursor.require(
                    Long.compareUnsigned(space.getDimensionsAsLong()[axis], space.getMaxSizes()[axis]) <= 0,
                    "an axis is longer than it may grow");
        }
    }

    Hdf5Type type() {
        return type;
    }

    /** Returns the lengths of the axes, the slowest first. */
    List<Integer> shape() {
        return space.getType() == NULL_SPACE
                ? List.of(0)
                : Arrays.stream(space.getDimensionsAsLong())
                        .mapToObj(length -> (int) Math.min(Math.max(length, -1), Integer.MAX_VALUE))
                        .toList();
    }

    /** Returns why the elements are not in this file, if they are not. */
    Optional<String> elsewhere() {
        boolean virtual = layout instanceof Hdf5Layout.Virtual;
        return virtual || header.has(Hdf5Header.EXTERNAL_FILES)
                ? Optional.of(
                        (virtual ? "is a virtual dataset" : "has external storage")
                                + ", and other files are not followed; save the array itself, as with new[name] = old[name][()]")
                : Optional.empty();
    }

    /** Passes on all elements, except those that were never written and whose bytes are zero. */
    void readInto(Sink sink) throws IOException {
        Optional<String> elsewhere = elsewhere();
        if (elsewhere.isPresent()) {
            throw Hdf5Cursor.refusal(elsewhere.get());
        }
        int count = (int) Shapes.count(shape());
        if (count == 0) {
            return;
        }
        if (layout instanceof Hdf5Layout.Compact compact) {
            sink.accept(compact.bytes().slice(), 0, 0, count);
        } else if (layout instanceof Hdf5Layout.Contiguous whole && whole.address() != Hdf5Cursor.NOWHERE) {
            long bytes = (long) count * type.bytes();
            Hdf5Cursor.require(
                    bytes <= file.size() && (whole.bytes() == Hdf5Layout.UNSTATED || whole.bytes() == bytes),
                    "the file does not hold " + Shapes.text(shape()) + " elements");
            sink.accept(file.map(whole.address(), bytes), 0, 0, count);
        } else {
            fill(sink, count);
            if (layout instanceof Hdf5Layout.Chunked chunked && chunked.address() != Hdf5Cursor.NOWHERE) {
                new Hdf5Chunks(file, header, chunked, space, type.bytes()).readInto(sink);
            }
        }
    }

    private void fill(Sink sink, int count) {
        fillValue()
                .filter(value -> IntStream.range(0, value.remaining()).anyMatch(i -> value.get(i) != 0))
                .ifPresent(value -> IntStream.range(0, count).forEach(index -> sink.accept(value, 0, index, 1)));
    }

    private Optional<ByteBuffer> fillValue() {
        Optional<Hdf5Cursor> value = header.has(Hdf5Header.FILL_VALUE)
                ? Optional.of(new Hdf5Cursor(file, header.get(Hdf5Header.FILL_VALUE)))
                        .filter(Hdf5Dataset::announcesValue)
                : header.find(Hdf5Header.OLD_FILL_VALUE).map(message -> new Hdf5Cursor(file, message));
        return value.map(in -> in.take(Math.max(0, (int) in.unsigned(4))));
    }

    private static boolean announcesValue(Hdf5Cursor in) {
        if (in.u8() < 3) {
            return in.skip(1).u8() != NEVER_FILLED && in.u8() != 0;
        }
        int flags = in.u8();
        return (flags >> 2 & 3) != NEVER_FILLED && (flags & 0x20) != 0;
    }

    /** Returns all elements as they are stored. The caller has checked their number. */
    ByteBuffer bytes() throws IOException {
        int width = type.bytes();
        ByteBuffer all = ByteBuffer.allocate(Math.multiplyExact((int) Shapes.count(shape()), width));
        readInto((bytes, firstByte, firstIndex, count) -> all.put(firstIndex * width, bytes, firstByte, count * width));
        return all.order(ByteOrder.LITTLE_ENDIAN);
    }

    List<String> strings() throws IOException {
        int count = (int) Shapes.count(shape());
        return count == 0
                ? List.of()
                : Arrays.stream((Object[]) DatasetReader.readDataset(type.parsed(), bytes(), count, file))
                        .map(text -> Objects.toString(text, ""))
                        .toList();
    }
}
