package org.isacbench.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** NumPy's file of one array. */
final class NpyFormat implements ArrayFormat {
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
    public ArrayFile open(Path file) throws IOException {
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.np[yz]$", "");
        long size = Files.size(file);
        ArrayIndex contents = new ArrayIndex(file);
        contents.apart(name, () -> {
            try (InputStream head = Files.newInputStream(file)) {
                contents.add(new NpyReader(head, size, file.toString()).describe(name), place -> {
                    try (InputStream in = Files.newInputStream(file)) {
                        return new NpyReader(in, size, place).array();
                    }
                });
            }
        });
        return new ArrayFile("NumPy .npy", contents, () -> {});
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
