package org.isacbench.harness.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import org.isacbench.harness.text.ChosenNames;

/** The folder of one run, held against other processes until it is closed. */
public final class RunFolder implements Closeable {
    private final StoredRun stored;
    private final FolderLock lock;
    private final Journal journal;

    private RunFolder(StoredRun stored, FolderLock lock, Journal journal) {
        this.stored = stored;
        this.lock = lock;
        this.journal = journal;
    }

    /**
     * Starts or resumes a run.
     *
     * @param notes is told of results that are set aside
     * @throws InvalidInputException if the folder is in use, or has outdated results that may not be set aside
     */
    public static RunFolder open(
            Path path, RunManifest manifest, Provenance provenance, RedoPolicy redo, Consumer<String> notes)
            throws IOException {
        FolderLock lock = FolderLock.acquire(path);
        try {
            Resumption resumption = new Resumption(path, provenance, redo);
            resumption.requireConsent();
            StoredRun stored = new StoredRun(path, new ManifestFile(manifest, provenance));
            return new RunFolder(stored, lock, resumption.apply(manifest, notes));
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Returns the first of NAME, NAME-2, NAME-3 and so on in a parent folder that has no outdated results. */
    public static Path choose(
            Path parent, String name, Provenance provenance, Set<String> redone, Consumer<String> notes)
            throws IOException {
        String safeName = ChosenNames.forFile(name);
        Path candidate = parent.resolve(safeName);
        String passed = "";
        for (int number = 2; ; number++) {
            OutdatedResults outdated =
                    new Resumption(candidate, provenance, new RedoPolicy(false, false, redone)).outdated();
            if (outdated.isEmpty()) {
                break;
            }
            passed = candidate + " has " + outdated.describe() + ". To compute only those again, add --out " + candidate
                    + " --recompute.";
            candidate = parent.resolve(safeName + "-" + number);
        }
        if (!passed.isEmpty() && !Files.exists(candidate)) {
            notes.accept("Starting afresh in " + candidate + ", because " + passed);
        }
        return candidate;
    }

    public StoredRun stored() {
        return stored;
    }

    public Journal journal() {
        return journal;
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            journal.close();
        }
    }
}
