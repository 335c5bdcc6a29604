package org.isacbench.harness.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.statistics.RequiredSnr;
import org.isacbench.harness.statistics.Summary;

/** A run's folder as it is, read without a lock and without the plugins. The run may be unfinished or going on. */
public record StoredRun(Path path, ManifestFile description) implements ResultSource {
    public static final String JOURNAL = "trials.jsonl";
    public static final String SUMMARY = "summary.csv";
    static final String PAIRS = "pairs.csv";
    static final String REQUIRED_SNR = "required_snr.csv";

    /**
     * Reads a folder's run.json.
     *
     * @throws InvalidInputException if it is missing, damaged or of another format
     */
    public static StoredRun read(Path path) throws IOException {
        return new StoredRun(path, ManifestFile.read(path));
    }

    /** Reads a folder's run.json if it has results, which must not be overwritten. */
    static Optional<StoredRun> find(Path path) throws IOException {
        Path journal = path.resolve(JOURNAL);
        if (!(Files.exists(journal) && Files.size(journal) > 0) && !Files.exists(path.resolve(SUMMARY))) {
            return Optional.empty();
        }
        if (!Files.exists(path.resolve(ManifestFile.NAME))) {
            throw new InvalidInputException(
                    path + " has results but no run.json to say what they are; restore it or use another --out");
        }
        return Optional.of(read(path));
    }

    public RunManifest manifest() {
        return description.manifest();
    }

    /** Passes on every result in the order of the file. Of lines for one result, the first counts. */
    @Override
    public void forEach(Journal.Reader reader) throws IOException {
        ResultIndex seen = new ResultIndex();
        ResultLines.read(path.resolve(JOURNAL), result -> {
            if (seen.add(result)) {
                reader.accept(result);
            }
        });
    }

    public void writeSummary(Summary summary, List<RequiredSnr> requiredSnrs) throws IOException {
        AtomicFiles.writeText(path.resolve(SUMMARY), SummaryCsv.format(summary));
        AtomicFiles.writeText(path.resolve(PAIRS), PairsCsv.format(summary));
        if (requiredSnrs.isEmpty()) {
            Files.deleteIfExists(path.resolve(REQUIRED_SNR));
        } else {
            AtomicFiles.writeText(path.resolve(REQUIRED_SNR), RequiredSnrCsv.format(requiredSnrs));
        }
    }
}
