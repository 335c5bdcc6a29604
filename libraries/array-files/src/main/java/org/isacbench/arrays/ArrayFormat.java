package org.isacbench.arrays;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;

/** One format that is both read and written. {@link ArrayFiles} lists them all. */
interface ArrayFormat {
    /** Returns the end of its files' names in lower case, with the dot. */
    String extension();

    /** Tells whether a file is in this format, from its first bytes as Latin-1 text. */
    boolean recognises(String start);

    ArrayFile open(Path file) throws IOException;

    /** Writes the content of {@code file}, which only messages use, to {@code out}. */
    void write(Path file, Map<String, ? extends NdArray> arrays, OutputStream out) throws IOException;
}
