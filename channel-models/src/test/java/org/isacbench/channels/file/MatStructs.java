package org.isacbench.channels.file;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;

/** Writes a MAT file with one struct array, as MATLAB's save -v6 does. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is freshly allocated.
final class MatStructs {
    private static final int NAME_BYTES = 32;

    private MatStructs() {}

    /** Takes the elements column by column, each with the same fields. */
    static Path write(Path file, String name, List<Integer> shape, List<Map<String, NdArray>> elements)
            throws IOException {
        List<String> fields = List.copyOf(elements.get(0).keySet());
        ByteBuffer names = buffer(NAME_BYTES * fields.size());
        fields.forEach(field -> names.put(NAME_BYTES * fields.indexOf(field), field.getBytes(StandardCharsets.UTF_8)));
        List<byte[]> parts =
                new ArrayList<>(List.of(element(5, buffer(4).putInt(NAME_BYTES).array()), element(1, names.array())));
        for (Map<String, NdArray> element : elements) {
            fields.forEach(field -> parts.add(numbers(element.get(field))));
        }
        byte[] struct = matrix(2, shape, name, parts);
        return Files.write(
                file,
                buffer(128 + struct.length)
                        .put("MATLAB 5.0 MAT-file".getBytes(StandardCharsets.UTF_8))
                        .position(124)
                        .putShort((short) 0x100)
                        .put((byte) 'I')
                        .put((byte) 'M')
                        .put(struct)
                        .array());
    }

    /** MATLAB drops last axes of length 1. */
    private static byte[] numbers(NdArray array) {
        List<Integer> shape = new ArrayList<>(array.shape());
        while (shape.size() > 2 && shape.get(shape.size() - 1) == 1) {
            shape.remove(shape.size() - 1);
        }
        return array instanceof ComplexArray complex
                ? matrix(0x806, shape, "", List.of(byColumns(shape, complex.re()), byColumns(shape, complex.im())))
                : matrix(6, shape, "", List.of(byColumns(shape, ((RealArray) array).values())));
    }

    private static byte[] byColumns(List<Integer> shape, double[] values) {
        ByteBuffer bytes = buffer(8 * values.length);
        for (int place = 0; place < values.length; place++) {
            int index = 0;
            int rest = place;
            for (int length : shape) {
                index = index * length + rest % length;
                rest /= length;
            }
            bytes.putDouble(values[index]);
        }
        return element(9, bytes.array());
    }

    private static byte[] matrix(int flags, List<Integer> shape, String name, List<byte[]> parts) {
        ByteBuffer lengths = buffer(4 * shape.size());
        shape.forEach(lengths::putInt);
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        content.writeBytes(element(6, buffer(8).putInt(flags).array()));
        content.writeBytes(element(5, lengths.array()));
        content.writeBytes(element(1, name.getBytes(StandardCharsets.UTF_8)));
        parts.forEach(content::writeBytes);
        return element(14, content.toByteArray());
    }

    private static byte[] element(int type, byte[] content) {
        return buffer(8 + (content.length + 7) / 8 * 8)
                .putInt(type)
                .putInt(content.length)
                .put(content)
                .array();
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
