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
    static final int COMPLEX_FLAG = 0x800;
    private static final int LAST_NUMERIC_CLASS = 15;
    private static final int OPAQUE_CLASS = 17;
    private static final int MAX_HEADER_ELEMENT_BYTES = 4096;
    private static final int BLOCK_ELEMENTS = 8192;

    private final MatElements elements;
    private final long variableBytes;
    private final String place;
    private final int arrayClass;
    private final boolean complex;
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

    NdArray array() throws IOException {
        if (arrayClass != CHAR_CLASS && (arrayClass < DOUBLE_CLASS || arrayClass > LAST_NUMERIC_CLASS)) {
            throw new ArrayFileException(
                    place,
                    switch (arrayClass) {
                        case 1 -> "is a cell array; save its content as a plain array, as with cell2mat(x)";
                        case 2 -> "is a struct; save its fields as variables, with save(file, '-struct', 'x', '-v7')";
                        case 5 -> "is sparse; save full(x)";
                        default -> "is an object, such as a string or a table; save char(x) or double(x)";
                    });
        }
        if (shape.isEmpty() || shape.stream().anyMatch(length -> length < 0)) {
            throw ArrayFileException.damaged(place, "its shape is " + shape);
        }
        if (shape.size() > Limits.MAX_AXES) {
            throw new ArrayFileException(place, "is above the limit of " + Limits.MAX_AXES + " axes; reshape it");
        }
        if (arrayClass == CHAR_CLASS) {
            return text();
        }
        int count = Limits.checkedCount(place, shape, complex ? 16 : 8);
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

    /** A row of characters is one string, and a matrix is one for each row, without the spaces that pad it. */
    private TextArray text() throws IOException {
        MatElements.Tag tag = elements.next();
        if (tag.bytes() > Limits.MAX_TEXT_BYTES) {
            throw new ArrayFileException(
                    place, "has text above the limit of " + Limits.MAX_TEXT_BYTES + " bytes; save shorter text");
        }
        String all = charset(tag).decode(elements.read((int) tag.bytes())).toString();
        int rows = shape.get(0);
        if (rows <= 1 || all.isEmpty()) {
            return TextArray.scalar(all);
        }
        if (shape.size() != 2 || all.length() != Shapes.count(shape)) {
            throw new ArrayFileException(place, "is not a plain matrix of characters; save one row of text");
        }
        List<String> lines = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            StringBuilder line = new StringBuilder();
            for (int index = row; index < all.length(); index += rows) {
                line.append(all.charAt(index));
            }
            lines.add(line.toString().stripTrailing());
        }
        return new TextArray(List.of(rows), lines);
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
