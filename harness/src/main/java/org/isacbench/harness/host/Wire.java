package org.isacbench.harness.host;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.NpyWriter;
import org.isacbench.arrays.RealArray;
import org.isacbench.arrays.TextArray;

/**
 * Messages as bytes: a mark, the length of a JSON header, the header, each array that it lists as NumPy holds it in
 * memory, and the model. The other end is python/isacbench/_wire.py. One thread may read while others write.
 */
final class Wire {
    private static final int MARK = 0xff495300;
    private static final int BLOCK_BYTES = 1 << 16;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final DataInputStream in;
    private final DataOutputStream out;
    private final byte[] block = new byte[BLOCK_BYTES];
    private final double[] numbers = new double[BLOCK_BYTES / Double.BYTES];

    Wire(InputStream in, OutputStream out) {
        this.in = new DataInputStream(new BufferedInputStream(in));
        this.out = new DataOutputStream(new BufferedOutputStream(out));
    }

    synchronized void write(Message message) throws IOException {
        ObjectNode header = message.fields.deepCopy().put("model_bytes", message.model.length);
        ArrayNode listed = header.putArray("arrays");
        message.parts.forEach((part, arrays) -> arrays.forEach((name, array) -> {
            ObjectNode entry = listed.addObject().put("part", part).put("name", name);
            array.shape().forEach(entry.putArray("shape")::add);
            entry.put("complex", array instanceof ComplexArray);
            if (array instanceof TextArray text) {
                text.values().forEach(entry.putArray("texts")::add);
            }
        }));
        byte[] bytes = JSON.writeValueAsBytes(header);
        out.writeInt(MARK);
        out.writeInt(bytes.length);
        out.write(bytes);
        for (Map<String, NdArray> arrays : message.parts.values()) {
            for (NdArray array : arrays.values()) {
                if (array instanceof RealArray real) {
                    NpyWriter.interleave(out, real.values());
                } else if (array instanceof ComplexArray complex) {
                    NpyWriter.interleave(out, complex.re(), complex.im());
                }
            }
        }
        out.write(message.model);
        out.flush();
    }

    /** Waits for the next message, and throws {@link java.io.EOFException} if the other side has gone. */
    Message read() throws IOException {
        if (in.readInt() != MARK) {
            throw new IOException("this command is only for the Python package, and its input was something else");
        }
        Message message = new Message((ObjectNode) JSON.readTree(bytes(in.readInt())));
        for (JsonNode entry : message.fields.path("arrays")) {
            message.parts
                    .computeIfAbsent(entry.path("part").asText(), part -> new LinkedHashMap<>())
                    .put(entry.path("name").asText(), array(entry));
        }
        message.model = bytes(message.integer("model_bytes", 0));
        return message;
    }

    private byte[] bytes(int count) throws IOException {
        byte[] bytes = new byte[count];
        in.readFully(bytes);
        return bytes;
    }

    private NdArray array(JsonNode entry) throws IOException {
        List<Integer> shape = new ArrayList<>();
        entry.path("shape").forEach(length -> shape.add(length.asInt()));
        if (entry.has("texts")) {
            List<String> texts = new ArrayList<>();
            entry.path("texts").forEach(text -> texts.add(text.asText()));
            return new TextArray(shape, texts);
        }
        int size = shape.stream().reduce(1, Math::multiplyExact);
        double[][] parts = new double[entry.path("complex").asBoolean() ? 2 : 1][size];
        int most = numbers.length / parts.length;
        for (int start = 0; start < size; start += most) {
            int count = Math.min(most, size - start);
            in.readFully(block, 0, count * parts.length * Double.BYTES);
            ByteBuffer.wrap(block)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(0, numbers, 0, count * parts.length);
            for (int part = 0; part < parts.length; part++) {
                for (int i = 0; i < count; i++) {
                    parts[part][start + i] = numbers[i * parts.length + part];
                }
            }
        }
        return parts.length == 2 ? new ComplexArray(shape, parts[0], parts[1]) : new RealArray(shape, parts[0]);
    }
}
