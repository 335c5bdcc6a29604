package org.isacbench.arrays;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/** Writes a level 5 file without compression, which noise defeats. Scalars become 1×1, and vectors rows. */
final class MatWriter {
    private static final int BLOCK_ELEMENTS = 8192;
    private static final int DESCRIPTION_BYTES = 116;

    private final OutputStream out;

    MatWriter(OutputStream out) {
        this.out = out;
    }

    void write(Path file, Map<String, ? extends NdArray> arrays) throws IOException {
        String description = "MATLAB 5.0 MAT-file, written by isacbench";
        String header = description
                + " ".repeat(DESCRIPTION_BYTES - description.length())
                + "\0".repeat(8)
                + MatFormat.LITTLE_ENDIAN_MARK;
        out.write(header.getBytes(StandardCharsets.ISO_8859_1));
        for (Map.Entry<String, ? extends NdArray> entry : arrays.entrySet()) {
            String name = entry.getKey();
            String place = ArrayFileException.place(file, name);
            if (!name.matches("[A-Za-z]\\w{0,62}")) {
                throw new ArrayFileException(place, "is no MATLAB name; use a letter, then letters, digits or _");
            }
            if (entry.getValue() instanceof RealArray real) {
                numbers(place, name, real, List.of(doubles(real.values())));
            } else if (entry.getValue() instanceof ComplexArray complex) {
                numbers(place, name, complex, List.of(doubles(complex.re()), doubles(complex.im())));
            } else if (entry.getValue() instanceof SingleArray single) {
                numbers(
                        place,
                        name,
                        single,
                        single.parts().stream().map(MatWriter::singles).toList());
            } else if (entry.getValue() instanceof TextArray text
                    && text.shape().isEmpty()) {
                text(place, name, text.values().get(0));
            } else {
                cells(place, name, (TextArray) entry.getValue());
            }
        }
    }

    private static ObjIntConsumer<ByteBuffer> doubles(double[] part) {
        return (block, index) -> block.putDouble(part[index]);
    }

    private static ObjIntConsumer<ByteBuffer> singles(float[] part) {
        return (block, index) -> block.putFloat(part[index]);
    }

    /** Each part puts its number of an index into a block. */
    private void numbers(String place, String name, NdArray array, List<ObjIntConsumer<ByteBuffer>> parts)
            throws IOException {
        boolean single = array instanceof SingleArray;
        int count = array.size();
        long partBytes = (long) count * (single ? Float.BYTES : Double.BYTES);
        int flags = (single ? MatReader.SINGLE_CLASS : MatReader.DOUBLE_CLASS)
                | (parts.size() == 2 ? MatReader.COMPLEX_FLAG : 0);
        start(place, name, flags, matrixShape(array), parts.size() * padded(partBytes));
        ByteBuffer block = ByteBuffer.allocate(BLOCK_ELEMENTS * Double.BYTES);
        block.order(ByteOrder.LITTLE_ENDIAN);
        for (ObjIntConsumer<ByteBuffer> part : parts) {
            tag(single ? MatElements.SINGLE : MatElements.DOUBLE, (int) partBytes);
            StorageOrder order = new StorageOrder(array.shape(), true);
            for (int left = count; left > 0; left -= BLOCK_ELEMENTS) {
                block.clear();
                for (int i = Math.min(BLOCK_ELEMENTS, left); i > 0; i--) {
                    part.accept(block, order.next());
                }
                out.write(block.array(), 0, block.position());
            }
            out.write(new byte[Math.floorMod(-partBytes, MatElements.TAG_BYTES)]);
        }
    }

    private static List<Integer> matrixShape(NdArray array) {
        return array.shape().size() < 2 ? List.of(1, array.size()) : array.shape();
    }

    private void text(String place, String name, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_16LE);
        start(place, name, MatReader.CHAR_CLASS, List.of(text.isEmpty() ? 0 : 1, text.length()), padded(bytes.length));
        element(MatElements.UTF16, bytes);
    }

    private void cells(String place, String name, TextArray texts) throws IOException {
        ByteArrayOutputStream cells = new ByteArrayOutputStream();
        StorageOrder order = new StorageOrder(texts.shape(), true);
        for (int i = 0; i < texts.size(); i++) {
            new MatWriter(cells).text(place, "", texts.values().get(order.next()));
        }
        start(place, name, MatReader.CELL_CLASS, matrixShape(texts), cells.size());
        cells.writeTo(out);
    }

    private void start(String place, String name, int flags, List<Integer> shape, long valueBytes) throws IOException {
        ByteBuffer lengths = ByteBuffer.allocate(shape.size() * Integer.BYTES);
        lengths.order(ByteOrder.LITTLE_ENDIAN);
        shape.forEach(lengths::putInt);
        long bytes = padded(8) + padded(lengths.capacity()) + padded(name.length()) + valueBytes;
        if (bytes > Integer.MAX_VALUE) {
            throw new ArrayFileException(place, "is above the 2 GiB that a .mat variable holds; use .npz");
        }
        tag(MatElements.MATRIX, (int) bytes);
        element(MatElements.UINT32, buffer(8).putInt(flags).array());
        element(MatElements.INT32, lengths.array());
        element(MatElements.INT8, name.getBytes(StandardCharsets.US_ASCII));
    }

    private void element(int type, byte[] content) throws IOException {
        tag(type, content.length);
        out.write(content);
        out.write(new byte[Math.floorMod(-content.length, MatElements.TAG_BYTES)]);
    }

    private void tag(int type, int bytes) throws IOException {
        out.write(buffer(MatElements.TAG_BYTES).putInt(type).putInt(bytes).array());
    }

    /** Returns the size of an element with its tag and padding. */
    private static long padded(long contentBytes) {
        return MatElements.TAG_BYTES + contentBytes + Math.floorMod(-contentBytes, MatElements.TAG_BYTES);
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
