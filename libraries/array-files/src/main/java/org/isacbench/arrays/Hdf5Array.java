package org.isacbench.arrays;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One HDF5 dataset as an array. MATLAB and Octave store columns first, and so list their axes in reverse. */
final class Hdf5Array {
    private static final Set<String> REAL_PARTS = Set.of("r", "re", "real");
    private static final Set<String> IMAGINARY_PARTS = Set.of("i", "im", "imag");
    private static final int STRING_OVERHEAD_BYTES = 64;
    private static final int MAX_DEFLATE_RATIO = 1032;

    private final HdfFile file;
    private final Dataset dataset;
    private final boolean columnsFirst;
    private final List<Integer> shape = new ArrayList<>();
    /** The number in an element, or its real and imaginary parts; none if elements are something else. */
    private final List<Part> parts;

    private record Part(NpyType type, int offset) {}

    /** Takes stored elements, which have consecutive indices in the order of the file. */
    interface Sink {
        void accept(ByteBuffer bytes, int firstByte, int firstIndex, int count);
    }

    Hdf5Array(HdfFile file, Dataset dataset, boolean columnsFirst) {
        this.file = file;
        this.dataset = dataset;
        this.columnsFirst = columnsFirst;
        for (long length : dataset.getDimensionsAsLong()) {
            shape.add((int) Math.min(Math.max(length, -1), Integer.MAX_VALUE));
        }
        if (columnsFirst) {
            Collections.reverse(shape);
            while (shape.size() < 2) {
                shape.add(1);
            }
        }
        parts = parts(dataset.getDataType());
    }

    List<Integer> shape() {
        return shape;
    }

    void addTo(ArrayIndex contents, String name) {
        if (!parts.isEmpty()) {
            addTo(contents, name, parts.get(0).type().name());
        } else if (dataset.getJavaType() == String.class) {
            contents.add(Variable.text(name, shape, "str"), place -> Hdf5File.guarded(place, () -> strings(place)));
        } else {
            contents.refuse(Variable.unreadable(
                    name, shape, "compound", "holds neither numbers nor text; save each part as an array of its own"));
        }
    }

    void addTo(ArrayIndex contents, String name, String type) {
        contents.add(
                Variable.numbers(name, shape, parts.size() == 2, type),
                place -> Hdf5File.guarded(place, () -> numbers(place)));
    }

    /** Adds MATLAB's UTF-16 units, or Octave's UTF-8 bytes, as text. */
    void addCharactersTo(ArrayIndex contents, String name) {
        contents.add(
                Variable.text(name, CharMatrix.textShape(shape), "char"),
                place -> Hdf5File.guarded(place, () -> {
                    int width = dataset.getDataType().getSize();
                    ArrayLimits.checkText(place, Shapes.count(shape) * width);
                    StringBuilder units = new StringBuilder();
                    for (double unit : storedValues(place)) {
                        units.append((char) ((int) unit & (width == 1 ? 0xff : 0xffff)));
                    }
                    String all = units.toString();
                    return CharMatrix.text(
                            place,
                            shape,
                            width == 1
                                    ? new String(all.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)
                                    : all);
                }));
    }

    /** Reads the lengths that stand in for an empty array's values. */
    List<Integer> valuesAsShape(String place) throws IOException {
        if (Shapes.count(shape) > ArrayLimits.MAX_AXES) {
            throw ArrayFileException.damaged(place, "an empty array has too many axes");
        }
        return Arrays.stream(storedValues(place))
                .mapToObj(length -> (int) length)
                .toList();
    }

    /** Reads real numbers, or the addresses that references hold, in the order of the file. */
    double[] storedValues(String place) throws IOException {
        return decode(place, false)[0];
    }

    private NdArray numbers(String place) throws IOException {
        double[][] values = decode(place, columnsFirst);
        return values.length == 2 ? new ComplexArray(shape, values[0], values[1]) : new RealArray(shape, values[0]);
    }

    private double[][] decode(String place, boolean transpose) throws IOException {
        if (parts.isEmpty()) {
            throw ArrayFileException.damaged(place, "its elements are not numbers");
        }
        int count = ArrayLimits.checkedCount(place, shape, (long) Double.BYTES * parts.size());
        int width = dataset.getDataType().getSize();
        if (count > 0 && (dataset.isEmpty() || (long) count * width > MAX_DEFLATE_RATIO * file.size())) {
            throw Hdf5Chunks.unwritten(place);
        }
        if (!(dataset instanceof ChunkedDataset) && (long) count * width > file.size()) {
            throw ArrayFileException.damaged(place, "the file cannot hold " + Shapes.text(shape) + " elements");
        }
        double[][] values = new double[parts.size()][count];
        StorageOrder order = new StorageOrder(shape, transpose);
        Sink sink = (bytes, firstByte, firstIndex, elements) -> {
            order.seek(firstIndex);
            for (int i = 0; i < elements; i++) {
                int index = order.next();
                for (int p = 0; p < values.length; p++) {
                    Part part = parts.get(p);
                    bytes.order(part.type().order()).position(firstByte + i * width + part.offset());
                    values[p][index] = part.type().number(bytes);
                }
            }
        };
        if (count > 0 && dataset instanceof ChunkedDataset chunked) {
            new Hdf5Chunks(file, chunked, place).readInto(sink);
        } else if (count > 0) {
            sink.accept(((DatasetBase) dataset).getDataBuffer().slice(), 0, 0, count);
        }
        return values;
    }

    private TextArray strings(String place) {
        ArrayLimits.checkedCount(place, shape, (long) dataset.getDataType().getSize() + STRING_OVERHEAD_BYTES);
        if (dataset instanceof ChunkedDataset) {
            throw new ArrayFileException(place, "is text in chunks; save it without compression or chunks");
        }
        return new TextArray(
                shape,
                Arrays.stream((Object[]) dataset.getDataFlat())
                        .map(String::valueOf)
                        .toList());
    }

    private static List<Part> parts(DataType type) {
        if (!(type instanceof CompoundDataType compound)) {
            NpyType number = number(type);
            return number == null ? List.of() : List.of(new Part(number, 0));
        }
        List<Part> found = new ArrayList<>();
        for (Set<String> names : List.of(REAL_PARTS, IMAGINARY_PARTS)) {
            for (CompoundDataMember member : compound.getMembers()) {
                NpyType number = number(member.getDataType());
                if (number != null && names.contains(member.getName())) {
                    found.add(new Part(number, member.getOffset()));
                    break;
                }
            }
        }
        return found.size() == 2 && compound.getMembers().size() == 2 ? found : List.of();
    }

    private static @Nullable NpyType number(DataType type) {
        int bytes = type.getSize();
        if (Integer.bitCount(bytes) != 1 || bytes > Long.BYTES) {
            return null;
        }
        if (type instanceof FloatingPoint real && bytes > 1) {
            return new NpyType(real.getByteOrder(), 'f', bytes);
        }
        if (type instanceof FixedPoint whole) {
            return new NpyType(whole.getByteOrder(), whole.isSigned() ? 'i' : 'u', bytes);
        }
        if (type instanceof Reference) {
            return new NpyType(ByteOrder.LITTLE_ENDIAN, 'u', bytes);
        }
        // h5py stores flags as an enumeration.
        return type instanceof EnumDataType choice ? number(choice.getBaseType()) : null;
    }
}
