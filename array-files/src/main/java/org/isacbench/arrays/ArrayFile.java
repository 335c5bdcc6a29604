package org.isacbench.arrays;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** An open file of named arrays. An array is decoded only when asked for, so an unreadable one harms no other. */
public abstract class ArrayFile implements AutoCloseable {
    private final Path path;

    ArrayFile(Path path) {
        this.path = path;
    }

    public final Path path() {
        return path;
    }

    /** Returns the names in the file's order, readable or not. The array of a .npy file is named after the file. */
    public abstract List<String> names();

    /**
     * Reads an array if the file has it.
     *
     * @throws ArrayFileException if it is there but unreadable
     */
    public final Optional<NdArray> find(String name) {
        return names().contains(name) ? Optional.of(decode(name)) : Optional.empty();
    }

    /**
     * Reads an array.
     *
     * @throws ArrayFileException if it is missing or unreadable
     */
    public final NdArray read(String name) {
        return find(name)
                .orElseThrow(() -> new ArrayFileException(
                        ArrayFileException.place(path, name),
                        "is missing; save it under that name (the file has " + names() + ")"));
    }

    abstract NdArray decode(String name);

    @Override
    public abstract void close();
}
