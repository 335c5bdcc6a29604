package org.isacbench.arrays;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** MATLAB's level 5 files, which {@code save -v6} and, with compression, {@code save -v7} write. */
final class MatFormat implements ArrayFormat {
    static final int HEADER_BYTES = 128;
    static final String LITTLE_ENDIAN_MARK = "\0\1IM";
    private static final String BIG_ENDIAN_MARK = "\1\0MI";

    @Override
    public String extension() {
        return ".mat";
    }

    @Override
    public boolean recognises(String start) {
        int mark = HEADER_BYTES - LITTLE_ENDIAN_MARK.length();
        return start.startsWith(LITTLE_ENDIAN_MARK, mark) || start.startsWith(BIG_ENDIAN_MARK, mark);
    }

    @Override
    public ArrayFile open(Path file) throws IOException {
        try (var in = Files.newInputStream(file)) {
            in.skipNBytes(HEADER_BYTES - 1);
            return MatFile.open(file, in.read() == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        }
    }

    @Override
    public void write(Path file, Map<String, ? extends NdArray> arrays, OutputStream out) throws IOException {
        new MatWriter(out).write(file, arrays);
    }
}
