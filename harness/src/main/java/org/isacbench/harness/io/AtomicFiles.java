package org.isacbench.harness.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileSystemException;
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
        Folders.create(Objects.requireNonNull(partial.getParent()));
        try {
            content.writeTo(partial);
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException e) {
            throw e;
        } catch (IOException e) {
            // "No space left on device" does not say where.
            throw new IOException("cannot write " + target + ": " + e.getMessage(), e);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Like {@link #write}, for what cannot be made again: a power cut must not leave the name without the content. */
    public static void writeDurably(Path target, Content content) throws IOException {
        write(target, partial -> {
            content.writeTo(partial);
            try (RandomAccessFile written = new RandomAccessFile(partial.toFile(), "rw")) {
                written.getFD().sync();
            }
        });
    }

    public static void writeText(Path target, String text) throws IOException {
        write(target, partial -> Files.writeString(partial, text));
    }
}
