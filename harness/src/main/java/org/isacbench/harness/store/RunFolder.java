package org.isacbench.harness.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.statistics.Summary;

/** The folder of one run, held against other processes until it is closed. */
public final class RunFolder implements Closeable {
    private static final String MANIFEST = "run.json";
    private static final String JOURNAL = "trials.jsonl";
    private static final String SUMMARY = "summary.csv";

    private final Path path;
    private final FileChannel lock;
    private final Journal journal;

    private RunFolder(Path path, FileChannel lock, Journal journal) {
        this.path = path;
        this.lock = lock;
        this.journal = journal;
    }

    /**
     * Starts or resumes a run.
     *
     * @throws InvalidInputException if the folder is in use or holds the results of another run
     */
    public static RunFolder open(Path path, RunManifest manifest) throws IOException {
        AtomicFiles.createFolder(path);
        FileChannel lock = FileChannel.open(path.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (!acquire(lock)) {
                throw new InvalidInputException(
                        path + ": another run is writing here; wait for it or use another --out");
            }
            Optional<String> conflict = conflict(path, manifest);
            if (conflict.isPresent()) {
                throw new InvalidInputException(path + " holds the results of a different run (" + conflict.get()
                        + "); use another --out or delete the folder");
            }
            ManifestFile.write(path.resolve(MANIFEST), manifest);
            return new RunFolder(path, lock, new Journal(path.resolve(JOURNAL)));
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Returns the first of NAME, NAME-2, NAME-3 and so on in a parent folder that holds this run or none. */
    public static Path choose(Path parent, RunManifest manifest) throws IOException {
        String name = manifest.experiment().name().replaceAll("[^\\p{L}\\p{N}_-]+", "-");
        Path candidate = parent.resolve(name);
        for (int number = 2; conflict(candidate, manifest).isPresent(); number++) {
            candidate = parent.resolve(name + "-" + number);
        }
        return candidate;
    }

    private static Optional<String> conflict(Path path, RunManifest manifest) throws IOException {
        Path journal = path.resolve(JOURNAL);
        boolean hasResults = (Files.exists(journal) && Files.size(journal) > 0) || Files.exists(path.resolve(SUMMARY));
        return hasResults ? ManifestFile.conflict(path.resolve(MANIFEST), manifest) : Optional.empty();
    }

    private static boolean acquire(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            // Some cluster file systems have no locks, and a run there is better than none.
            return true;
        }
    }

    public Path path() {
        return path;
    }

    public Journal journal() {
        return journal;
    }

    public void writeSummary(Summary summary) throws IOException {
        AtomicFiles.writeText(path.resolve(SUMMARY), SummaryCsv.format(summary));
        AtomicFiles.writeText(path.resolve("pairs.csv"), PairsCsv.format(summary));
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            journal.close();
        }
    }
}
