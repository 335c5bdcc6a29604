package org.isacbench.spark;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.store.StoredRun;

/**
 * What is sent of one file or folder.
 *
 * @param members its files and folders, each folder before what it holds; empty if the path leads nowhere
 */
record SentPath(Path origin, List<Path> members, long bytes) {
    /** A working folder is often just where the experiment file lies, which may be a home folder. */
    private static final int MOST_WORKING_MB = 200;

    private static final int MOST_WORKING_FILES = 10_000;

    /** Lists a file or folder, without what is hidden or is the result of a run. */
    static SentPath of(Path origin, boolean isWorkingFolder) throws IOException {
        Lister lister = new Lister(origin, isWorkingFolder);
        if (Files.exists(origin)) {
            Files.walkFileTree(origin, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, lister);
        }
        return new SentPath(origin, lister.members, lister.bytes);
    }

    /** Refuses a word of a command that leads from this folder to a file that is not sent. */
    void requireToHold(String word) {
        Path relative;
        try {
            relative = Path.of(word);
        } catch (InvalidPathException notAFileName) {
            return;
        }
        Path file = origin.resolve(relative).normalize();
        if (!relative.isAbsolute()
                && Files.isRegularFile(file)
                && (relative.normalize().startsWith("..") || !members.contains(file))) {
            throw new InvalidInputException("--spark sends only what is in " + origin + " and not hidden, so executors "
                    + "would lack '" + word + "'; move it there, or give the absolute path that it has on them");
        }
    }

    private static final class Lister extends SimpleFileVisitor<Path> {
        private final Path origin;
        private final boolean limited;
        private final List<Path> members = new ArrayList<>();
        private long bytes;

        Lister(Path origin, boolean limited) {
            this.origin = origin;
            this.limited = limited;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            if (isHidden(folder) || (!folder.equals(origin) && Files.exists(folder.resolve(StoredRun.JOURNAL)))) {
                return FileVisitResult.SKIP_SUBTREE;
            }
            return add(folder, 0);
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            return attributes.isRegularFile() && !isHidden(file)
                    ? add(file, attributes.size())
                    : FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
            if (failure instanceof FileSystemLoopException || isHidden(file)) {
                return FileVisitResult.CONTINUE;
            }
            throw failure;
        }

        private boolean isHidden(Path path) {
            return !path.equals(origin) && path.getFileName().toString().startsWith(".");
        }

        private FileVisitResult add(Path member, long size) {
            members.add(member);
            bytes += size;
            if (limited && (bytes > MOST_WORKING_MB * 1_000_000L || members.size() > MOST_WORKING_FILES)) {
                throw new InvalidInputException("--spark would send the working folder " + origin + ", which has over "
                        + MOST_WORKING_MB + " MB or " + MOST_WORKING_FILES
                        + " files; name a folder that holds only what the program needs");
            }
            return FileVisitResult.CONTINUE;
        }
    }
}
