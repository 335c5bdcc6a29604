package org.isacbench.arrays;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.isacbench.arrays.Hdf5Type.Part;

/** One HDF5 dataset as an array. MATLAB and Octave store columns first, and so list their axes in reverse. */
final class Hdf5Array {
    private static final int STRING_OVERHEAD_BYTES = 64;

    private final Hdf5Dataset dataset;
    private final boolean columnsFirst;
    private final List<Integer> shape;
    private final List<Part> parts;

    Hdf5Array(Hdf5Node node, boolean columnsFirst) {
        this.columnsFirst = columnsFirst;
        dataset = node.dataset();
        shape = new ArrayList<>(dataset.shape());
        if (columnsFirst) {
            Collections.reverse(shape);
            while (shape.size() < 2) {
                shape.add(1);
            }
        }
        parts = dataset.type().parts();
    }

    List<Integer> shape() {
        return shape;
    }

    void addTo(ArrayIndex contents, String name) {
        Hdf5Type type = dataset.type();
        Optional<String> elsewhere = dataset.elsewhere();
        if (elsewhere.isPresent()) {
            contents.refuse(Variable.unreadable(name, shape, type.name(), elsewhere.get()));
        } else if (!parts.isEmpty()) {
            addTo(contents, name, parts.get(0).type().name());
        } else if (type.isText()) {
            contents.add(Variable.text(name, shape, "str"), place -> Hdf5File.guarded(place, () -> strings(place)));
        } else {
            contents.refuse(Variable.unreadable(name, shape, type.name(), type.problem()));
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
                    int width = dataset.type().bytes();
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
        int width = dataset.type().bytes();
        double[][] values = new double[parts.size()][count];
        StorageOrder order = new StorageOrder(shape, transpose);
        dataset.readInto((bytes, firstByte, firstIndex, elements) -> {
            order.seek(firstIndex);
            for (int i = 0; i < elements; i++) {
                int index = order.next();
                for (int p = 0; p < values.length; p++) {
                    Part part = parts.get(p);
                    bytes.order(part.type().order()).position(firstByte + i * width + part.offset());
                    values[p][index] = part.type().number(bytes);
                }
            }
        });
        return values;
    }

    TextArray strings(String place) throws IOException {
        ArrayLimits.checkedCount(place, shape, (long) dataset.type().bytes() + STRING_OVERHEAD_BYTES);
        return new TextArray(shape, dataset.strings());
    }

    /** Reads one number of a dataset that is a single element of a compound type. */
    double field(String place, String name) throws IOException {
        ArrayLimits.checkText(place, Shapes.count(shape) * dataset.type().bytes());
        Part part = dataset.type().member(Set.of(name)).orElseThrow();
        return part.type().number(dataset.bytes().order(part.type().order()).position(part.offset()));
    }
}
