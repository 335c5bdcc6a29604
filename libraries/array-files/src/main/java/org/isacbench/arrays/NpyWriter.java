package org.isacbench.arrays;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;

/** Encodes one .npy stream: little-endian, in C order, as floats, complex numbers or Unicode. */
public final class NpyWriter {
    private static final int BLOCK_ELEMENTS = 4096;

    private NpyWriter() {}

    /** Returns the number of bytes written. */
    static long write(NdArray array, OutputStream out) throws IOException {
        if (array instanceof RealArray real) {
            return header("<f8", array, out) + interleave(out, real.values());
        }
        if (array instanceof ComplexArray complex) {
            return header("<c16", array, out) + interleave(out, complex.re(), complex.im());
        }
        if (array instanceof SingleArray single) {
            return header(single.isComplex() ? "<c8" : "<f4", array, out) + interleave(out, single);
        }
        List<String> texts = ((TextArray) array).values();
        int width = texts.stream()
                .mapToInt(text -> text.codePointCount(0, text.length()))
                .reduce(1, Math::max);
        long headerBytes = header("<U" + width, array, out);
        for (String text : texts) {
            out.write(Arrays.copyOf(text.getBytes(Charset.forName("UTF-32LE")), 4 * width));
        }
        return headerBytes + 4L * width * texts.size();
    }

    private static long header(String descr, NdArray array, OutputStream out) throws IOException {
        byte[] bytes = new NpyHeader(descr, false, array.shape()).encode();
        out.write(bytes);
        return bytes.length;
    }

    private static long interleave(OutputStream out, SingleArray array) throws IOException {
        float[][] parts = array.parts().toArray(float[][]::new);
        int count = array.size();
        ByteBuffer block =
                ByteBuffer.allocate(BLOCK_ELEMENTS * parts.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int start = 0; start < count; start += BLOCK_ELEMENTS) {
            block.clear();
            for (int i = start; i < Math.min(count, start + BLOCK_ELEMENTS); i++) {
                for (float[] part : parts) {
                    block.putFloat(part[i]);
                }
            }
            out.write(block.array(), 0, block.position());
        }
        return (long) count * parts.length * Float.BYTES;
    }

    /** Writes real numbers, or the two parts of complex ones, as NumPy holds them in memory. Returns the bytes written. */
    public static long interleave(OutputStream out, double[]... parts) throws IOException {
        int count = parts[0].length;
        int elementBytes = parts.length * Double.BYTES;
        double[] block = new double[Math.min(count, BLOCK_ELEMENTS) * parts.length];
        byte[] bytes = new byte[block.length * Double.BYTES];
        DoubleBuffer view =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
        for (int start = 0; start < count; start += BLOCK_ELEMENTS) {
            int elements = Math.min(BLOCK_ELEMENTS, count - start);
            for (int part = 0; part < parts.length; part++) {
                for (int i = 0; i < elements; i++) {
                    block[i * parts.length + part] = parts[part][start + i];
                }
            }
            view.put(0, block);
            out.write(bytes, 0, elements * elementBytes);
        }
        return (long) count * elementBytes;
    }
}
