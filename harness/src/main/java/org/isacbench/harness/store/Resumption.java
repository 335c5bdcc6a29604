package org.isacbench.harness.store;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.metrics.TrialResult;

/** What a run can take over from the results in a folder. Making one changes nothing. */
public final class Resumption {
    private static final String ASIDE = "superseded";

    private final Path path;
    private final Provenance wanted;
    private final RedoPolicy redo;
    private final Optional<StoredRun> stored;
    private final ProvenanceChanges changes;
    private final OutdatedResults outdated = new OutdatedResults();
    private final ResultIndex kept = new ResultIndex();
    private final Map<Map<String, Object>, Map<String, Object>> renamed = new HashMap<>();
    private long dropped;

    public Resumption(Path path, Provenance wanted, RedoPolicy redo) throws IOException {
        this.path = path;
        this.wanted = wanted;
        this.redo = redo;
        stored = StoredRun.find(path);
        changes = new ProvenanceChanges(earlier(), wanted);
        findRenamedPoints();
        if (stored.isPresent()) {
            stored.get().forEach(this::classify);
        }
    }

    /** A point gets another name when a key joins or leaves the sweep, but its results still hold. */
    private void findRenamedPoints() {
        Map<Map<String, Object>, Map<String, String>> present = wanted.byPoint();
        Map<Map<String, String>, Map<String, Object>> names = new HashMap<>();
        present.forEach((point, facts) -> names.put(facts, point));
        earlier().byPoint().forEach((point, facts) -> {
            Map<String, Object> name = names.get(facts);
            if (name != null && !present.containsKey(point)) {
                renamed.put(point, name);
            }
        });
    }

    private void classify(TrialResult result) {
        (redo.ofLabels().contains(result.estimator()) ? changes.outdatingAll(result) : changes.outdating(result))
                .ifPresent(outdated::add);
        if (isDropped(result)) {
            dropped++;
        } else {
            kept.add(result);
            underNewName(result).ifPresent(kept::add);
        }
    }

    private boolean isDropped(TrialResult result) {
        return changes.outdating(result).isPresent() || (redo.failed() && result.status() == TrialResult.Status.FAILED);
    }

    private Optional<TrialResult> underNewName(TrialResult result) {
        return Optional.ofNullable(renamed.get(result.point())).map(result::withPoint);
    }

    private Provenance earlier() {
        return stored.map(run -> run.description().provenance()).orElse(wanted);
    }

    OutdatedResults outdated() {
        return outdated;
    }

    /** Says whether a result is stored and will be kept. */
    public boolean has(Map<String, Object> point, int trial, String label) {
        return kept.has(point, trial, label);
    }

    /** Passes on the results that will be kept, under the names that they will have. */
    public void forEachKept(Journal.Reader reader) throws IOException {
        ResultIndex seen = new ResultIndex();
        if (stored.isPresent()) {
            stored.get().forEach(result -> {
                TrialResult named = underNewName(result).orElse(result);
                if (!isDropped(result) && seen.add(named)) {
                    reader.accept(named);
                }
            });
        }
    }

    /**
     * Checks that the run may go ahead.
     *
     * @throws InvalidInputException if results are outdated and the user has not allowed to set them aside
     */
    public void requireConsent() {
        if (!outdated.isEmpty() && !redo.outdated()) {
            throw new InvalidInputException(path + " has " + outdated.describe()
                    + "; use another --out, or add --recompute to move just those to " + ASIDE
                    + "/ and compute them again");
        }
    }

    /**
     * Makes the folder that of the new run. After each step its run.json is true of all its lines, so a crash between
     * two steps mixes nothing.
     */
    Journal apply(RunManifest manifest, Consumer<String> notes) throws IOException {
        if (stored.isPresent() && dropped > 0) {
            Path aside = setAside(stored.get());
            notes.accept("Moved " + dropped + " of the stored results to " + aside + ".");
        }
        new ManifestFile(manifest, wanted.keeping(earlier())).write(path);
        Journal journal = new Journal(path.resolve(StoredRun.JOURNAL));
        try {
            if (stored.isPresent() && !renamed.isEmpty()) {
                stored.get().forEach(result -> {
                    Optional<TrialResult> copy = underNewName(result);
                    if (copy.isPresent()) {
                        journal.append(copy.get());
                    }
                });
            }
            return journal;
        } catch (IOException | RuntimeException e) {
            journal.close();
            throw e;
        }
    }

    private Path setAside(StoredRun run) throws IOException {
        Path aside = path.resolve(ASIDE).resolve("1");
        for (int number = 2; Files.exists(aside); number++) {
            aside = aside.resolveSibling(String.valueOf(number));
        }
        run.description().write(aside);
        copy(run, this::isDropped, aside);
        // Figures of the old results must not pass for those of the new run while it is unfinished.
        for (String name :
                List.of(StoredRun.SUMMARY, StoredRun.PAIRS, StoredRun.REQUIRED_SNR, "report.html", "figures")) {
            if (Files.exists(path.resolve(name))) {
                Files.move(path.resolve(name), aside.resolve(name));
            }
        }
        copy(run, result -> !isDropped(result), path);
        return aside;
    }

    private static void copy(StoredRun run, Predicate<TrialResult> chosen, Path folder) throws IOException {
        AtomicFiles.writeDurably(folder.resolve(StoredRun.JOURNAL), partial -> {
            try (Writer out = Files.newBufferedWriter(partial)) {
                run.forEach(result -> {
                    if (chosen.test(result)) {
                        out.write(ResultLines.format(result) + "\n");
                    }
                });
            }
        });
    }
}
