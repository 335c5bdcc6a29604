package org.isacbench.arrays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Decodes one variable of a level 5 file: its header at once, and its values on demand. */
final class MatReader {
    static final int CHAR_CLASS = 4;
    static final int DOUBLE_CLASS = 6;
    static final int SINGLE_CLASS = 7;
    static final int COMPLEX_FLAG = 0x800;
    static final int CELL_CLASS = 1;
    private static final int STRUCT_CLASS = 2;
    private static final int OBJECT_CLASS = 3;
    private static final int SPARSE_CLASS = 5;
    private static final List<String> NUMERIC_CLASSES =
            List.of("double", "single", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64");
    private static final int LOGICAL_FLAG = 0x200;
    private static final int OPAQUE_CLASS = 17;
    private static final int MAX_HEADER_ELEMENT_BYTES = 4096;
    private static final int BLOCK_ELEMENTS = 8192;

    private final MatElements elements;
    private final long variableBytes;
    private final String place;
    private final int arrayClass;
    private final boolean complex;
    private final boolean logical;
    private final List<Integer> shape = new ArrayList<>();
    private final String name;

    MatReader(MatElements elements, long variableBytes, String place) throws IOException {
        this.elements = elements;
        this.variableBytes = variableBytes;
        this.place = place;
        ByteBuffer flagBytes = elements.nextWhole(MAX_HEADER_ELEMENT_BYTES);
        if (flagBytes.remaining() < Integer.BYTES) {
            throw ArrayFileException.damaged(place, "a variable has no class");
        }
        int flags = flagBytes.getInt();
        arrayClass = flags & 0xff;
        complex = (flags & COMPLEX_FLAG) != 0;
        logical = (flags & LOGICAL_FLAG) != 0;
        if (arrayClass != OPAQUE_CLASS) {
            ByteBuffer lengths = elements.nextWhole(MAX_HEADER_ELEMENT_BYTES);
            while (lengths.remaining() >= Integer.BYTES) {
                shape.add(lengths.getInt());
            }
        }
        name = StandardCharsets.UTF_8
                .decode(elements.nextWhole(MAX_HEADER_ELEMENT_BYTES))
                .toString();
    }

    String name() {
        return name;
    }

    long bytes() {
        return variableBytes;
    }

    List<Integer> shape() {
        return shape;
    }

    boolean isCell() {
        return arrayClass == CELL_CLASS;
    }

    /** An object of the old kind is a struct with the name of its class in front. */
    boolean isStruct() {
        return arrayClass == STRUCT_CLASS || arrayClass == OBJECT_CLASS;
    }

    /** Returns the number of cells, or of a struct array's elements. */
    int count() {
        return ArrayLimits.checkedCount(place, shape, 1);
    }

    /** Reads what follows a struct's header. */
    List<String> fields() throws IOException {
        if (arrayClass == OBJECT_CLASS) {
            elements.nextWhole(MAX_HEADER_ELEMENT_BYTES);
        }
        ByteBuffer widthBytes = elements.nextWhole(MAX_HEADER_ELEMENT_BYTES);
        int width = widthBytes.remaining() == Integer.BYTES ? widthBytes.getInt() : 0;
        ByteBuffer names = elements.nextWhole(ArrayLimits.MAX_TEXT_BYTES);
        if (names.hasRemaining() && (width <= 0 || names.remaining() % width != 0)) {
            throw ArrayFileException.damaged(place, "its field names are cut");
        }
        List<String> fields = new ArrayList<>();
        while (names.hasRemaining()) {
            fields.add(new NpyType(elements.order(), 'S', width).text(names));
        }
        return fields;
    }

    /** Describes a variable that is neither a cell array nor a struct. */
    Variable describe(String fullName) {
        int numeric = arrayClass - DOUBLE_CLASS;
        if (arrayClass == SPARSE_CLASS) {
            return Variable.sparse(fullName, shape);
        }
        if (arrayClass != CHAR_CLASS && (numeric < 0 || numeric >= NUMERIC_CLASSES.size())) {
            return Variable.object(fullName, "object");
        }
        if (shape.isEmpty()) {
            throw ArrayFileException.damaged(place, "it has no shape");
        }
        return arrayClass == CHAR_CLASS
                ? Variable.text(fullName, CharMatrix.textShape(shape), "char")
                : Variable.numbers(fullName, shape, complex, logical ? "logical" : NUMERIC_CLASSES.get(numeric));
    }

    /** Reads the values of a variable that {@link #describe} found readable. */
    NdArray array() throws IOException {
        if (arrayClass == CHAR_CLASS) {
            return text();
        }
        int count = ArrayLimits.checkedCount(place, shape, complex ? 16 : 8);
        double[] re = numbers(count);
        return complex ? new ComplexArray(shape, re, numbers(count)) : new RealArray(shape, re);
    }

    /** MATLAB stores whole numbers in the narrowest type that holds them, whatever the variable's class. */
    private double[] numbers(int count) throws IOException {
        MatElements.Tag tag = elements.next();
        NpyType type = elements.numberType(tag);
        if (tag.bytes() != (long) count * type.bytes() || tag.bytes() > variableBytes) {
            throw ArrayFileException.damaged(place, "its values do not fill the shape " + Shapes.text(shape));
        }
        double[] values = new double[count];
        StorageOrder order = new StorageOrder(shape, true);
        for (int done = 0; done < count; done += BLOCK_ELEMENTS) {
            ByteBuffer block = elements.read(Math.min(BLOCK_ELEMENTS, count - done) * type.bytes());
            while (block.hasRemaining()) {
                values[order.next()] = type.number(block);
            }
        }
        return values;
    }

    private TextArray text() throws IOException {
        MatElements.Tag tag = elements.next();
        ArrayLimits.checkText(place, (double) tag.bytes());
        return CharMatrix.text(
                place,
                shape,
                charset(tag).decode(elements.read((int) tag.bytes())).toString());
    }

    private Charset charset(MatElements.Tag tag) {
        String ending = elements.order().equals(ByteOrder.BIG_ENDIAN) ? "BE" : "LE";
        return switch (tag.type()) {
            case MatElements.UINT16, MatElements.UTF16 -> Charset.forName("UTF-16" + ending);
            case MatElements.UTF32 -> Charset.forName("UTF-32" + ending);
            default -> StandardCharsets.UTF_8;
        };
    }
}
