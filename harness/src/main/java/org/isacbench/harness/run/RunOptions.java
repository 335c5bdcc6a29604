package org.isacbench.harness.run;

import java.io.IOException;
import java.nio.file.Path;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.store.Provenance;
import org.isacbench.harness.store.RedoPolicy;
import org.isacbench.harness.store.RunFolder;
import org.jspecify.annotations.Nullable;

/**
 * How a run is carried out. None of it changes a figure but those of time and memory.
 *
 * @param out the run's folder, or null to choose one in {@code results}
 */
public record RunOptions(@Nullable Path out, Path results, Backend.Factory backend, Shard shard, RedoPolicy redo) {
    public static final Path RESULTS = Path.of("results");

    public RunOptions(@Nullable Path out, Backend.Factory backend, Shard shard, RedoPolicy redo) {
        this(out, RESULTS, backend, shard, redo);
    }

    Path folder(Experiment experiment, Provenance provenance, Progress progress) throws IOException {
        if (out != null) {
            return out;
        }
        if (redo.outdated()) {
            throw new InvalidInputException("--recompute needs --out, to say whose results are set aside");
        }
        String part = shard.count() == 1 ? "" : "-shard-" + shard.number() + "-of-" + shard.count();
        return RunFolder.choose(results, experiment.name() + part, provenance, redo.ofLabels(), progress::say);
    }
}
