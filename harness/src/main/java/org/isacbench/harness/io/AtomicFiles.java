package org.isacbench.harness.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;

/** Writes beside the target, then renames. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** Creates a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    /** Creates or replaces a file, and its folder. */
    public static void write(Path target, Content content) throws IOException {
        Path partial = target.toAbsolutePath().resolveSibling("." + UUID.randomUUID() + ".part");
        createFolder(Objects.requireNonNull(partial.getParent()));
        try {
            content.writeTo(partial);
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    public static void writeText(Path target, String text) throws IOException {
        write(target, partial -> Files.writeString(partial, text));
    }

    /** Creates a folder unless it exists. Unlike {@code createDirectories} on Java 17, it accepts a link to one. */
    public static void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }
}
