package org.isacbench.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** NumPy's file of one array. */
final class NpyFormat implements Format {
    static final String EXTENSION = ".npy";

    @Override
    public String extension() {
        return EXTENSION;
    }

    @Override
    public boolean recognises(String start) {
        return start.startsWith(NpyHeader.MAGIC);
    }

    @Override
    public ArrayFile open(Path file) {
        return new ArrayFile(file) {
            @Override
            public List<String> names() {
                return List.of(String.valueOf(file.getFileName()).replaceFirst("(?i)\\.np[yz]$", ""));
            }

            @Override
            NdArray decode(String name) {
                try (InputStream in = Files.newInputStream(file)) {
                    return NpyReader.read(in, Files.size(file), file.toString());
                } catch (IOException e) {
                    throw ArrayFileException.reading(file.toString(), e);
                }
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public void write(Path file, Map<String, ? extends NdArray> arrays, OutputStream out) throws IOException {
        if (arrays.size() != 1) {
            throw new ArrayFileException(
                    file.toString(), "holds one array, not " + arrays.size() + "; end the name with .npz");
        }
        NpyWriter.write(arrays.values().iterator().next(), out);
    }
}
