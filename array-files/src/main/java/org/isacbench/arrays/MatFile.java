package org.isacbench.arrays;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.InflaterInputStream;

/** The variables of a level 5 file. Opening reads only their headers. */
final class MatFile extends ArrayFile {
    private final ByteOrder order;
    private final Map<String, Long> offsets = new LinkedHashMap<>();

    private interface Step<T> {
        T apply(MatReader variable) throws IOException;
    }

    MatFile(Path file, ByteOrder order) throws IOException {
        super(file);
        this.order = order;
        long size = Files.size(file);
        for (long offset = MatFormat.HEADER_BYTES; offset < size; ) {
            long end = offset + MatElements.TAG_BYTES + storedBytes(offset);
            if (end > size) {
                throw ArrayFileException.damaged(file.toString(), "it ends within a variable");
            }
            String name = visit(offset, file.toString(), MatReader::name);
            // MATLAB keeps the state of its objects in a variable without a name.
            if (!name.isEmpty()) {
                offsets.put(name, offset);
            }
            offset = end;
        }
    }

    @Override
    public List<String> names() {
        return List.copyOf(offsets.keySet());
    }

    @Override
    NdArray decode(String name) {
        String place = ArrayFileException.place(path(), name);
        try {
            return visit(Objects.requireNonNull(offsets.get(name)), place, MatReader::array);
        } catch (IOException e) {
            throw ArrayFileException.reading(place, e);
        }
    }

    private long storedBytes(long offset) throws IOException {
        try (InputStream in = Files.newInputStream(path())) {
            in.skipNBytes(offset);
            return new MatElements(in, order, path().toString()).next().bytes();
        }
    }

    private <T> T visit(long offset, String place, Step<T> step) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path()))) {
            in.skipNBytes(offset);
            MatElements.Tag tag = new MatElements(in, order, place).next();
            boolean compressed = tag.type() == MatElements.COMPRESSED;
            try (InputStream content = compressed ? new InflaterInputStream(in) : in) {
                MatElements.Tag matrix = compressed ? new MatElements(content, order, place).next() : tag;
                if (matrix.type() != MatElements.MATRIX) {
                    throw ArrayFileException.damaged(place, "byte " + offset + " starts no variable");
                }
                MatReader reader = new MatReader(new MatElements(content, order, place), matrix.bytes(), place);
                T result = step.apply(reader);
                if (compressed && result instanceof NdArray) {
                    // Only padding is left. Reaching the end makes the inflater compare its checksum.
                    content.readNBytes(2 * MatElements.TAG_BYTES);
                }
                return result;
            }
        }
    }

    @Override
    public void close() {}
}
