package org.isacbench.arrays;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Decodes one .npy stream, a block at a time. */
final class NpyReader {
    private static final int BLOCK_BYTES = 1 << 16;
    private static final int STRING_OVERHEAD_BYTES = 64;

    private final DataInputStream in;
    private final List<Integer> shape;
    private final NpyType type;
    private final StorageOrder order;
    private final int count;
    private final ByteBuffer block;

    /** Reads the header of a stream of {@code streamBytes} bytes; errors start with {@code place}. */
    NpyReader(InputStream stream, long streamBytes, String place) throws IOException {
        in = new DataInputStream(stream);
        NpyHeader header = NpyHeader.read(in, place);
        shape = header.shape();
        type = NpyType.parse(header.descr(), place);
        count = ArrayLimits.checkedCount(
                place, shape, type.isText() ? type.bytes() + STRING_OVERHEAD_BYTES : type.kind() == 'c' ? 16 : 8);
        if ((long) count * type.bytes() > streamBytes) {
            throw ArrayFileException.damaged(
                    place, streamBytes + " bytes cannot hold " + Shapes.text(shape) + " elements");
        }
        order = new StorageOrder(shape, header.fortranOrder());
        block = ByteBuffer.allocate(Math.max((int) Math.min(BLOCK_BYTES, streamBytes), type.bytes()))
                .order(type.order());
    }

    Variable describe(String name) {
        return type.isText()
                ? Variable.text(name, shape, type.name())
                : Variable.numbers(name, shape, type.kind() == 'c', type.name());
    }

    NdArray array() throws IOException {
        return type.isText() ? texts() : numbers();
    }

    private NdArray numbers() throws IOException {
        boolean complex = type.kind() == 'c';
        double[] re = new double[count];
        double[] im = new double[complex ? count : 0];
        for (int done = 0; done < count; ) {
            int elements = fill(count - done);
            decodeBlock(elements, re, im);
            done += elements;
        }
        return complex ? new ComplexArray(shape, re, im) : new RealArray(shape, re);
    }

    private void decodeBlock(int elements, double[] re, double[] im) {
        for (int i = 0; i < elements; i++) {
            int index = order.next();
            re[index] = type.number(block);
            if (im.length > 0) {
                im[index] = type.number(block);
            }
        }
    }

    private NdArray texts() throws IOException {
        String[] values = new String[count];
        for (int done = 0; done < count; ) {
            for (int end = done + fill(count - done); done < end; done++) {
                values[order.next()] = type.text(block);
            }
        }
        return new TextArray(shape, Arrays.asList(values));
    }

    /** Loads as many of the remaining elements as fit in the block, and returns their number. */
    private int fill(int remaining) throws IOException {
        int elements = Math.min(remaining, block.capacity() / Math.max(1, type.bytes()));
        in.readFully(block.clear().array(), 0, elements * type.bytes());
        return elements;
    }
}
