package org.isacbench.harness.run;

import java.io.IOException;
import java.nio.file.Path;
import org.isacbench.harness.execution.Trial;
import org.isacbench.harness.execution.TrialWorker;
import org.isacbench.harness.execution.WorkerPool;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.report.HtmlReport;
import org.isacbench.harness.report.Results;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.store.RunFolder;
import org.isacbench.harness.store.RunManifest;
import org.jspecify.annotations.Nullable;

/** A finished run: its figures, and the report that shows them. */
public record Run(Summary summary, Results results, Path report) {
    /**
     * Computes what a folder lacks of an experiment, then summarises and reports.
     *
     * @param out the run's folder, or null to choose one in {@code results/}
     */
    public static Run perform(Experiment experiment, @Nullable Path out, int threads, Progress progress)
            throws IOException {
        RunManifest manifest = RunManifest.of(experiment);
        Path path = out != null ? out : RunFolder.choose(Path.of("results"), manifest);
        try (RunFolder folder = RunFolder.open(path, manifest)) {
            JournalSink sink = new JournalSink(folder.journal(), progress);
            sink.startProgress(experiment, manifest.labels());
            WorkerPool.run(
                    threads,
                    Trial.count(experiment),
                    cancelled -> new TrialWorker(experiment, sink, cancelled, progress));

            Summary summary = manifest.newSummary();
            MappedResults mapped = new MappedResults(manifest);
            folder.journal().forEach(mapped.andThen(summary::add));
            folder.writeSummary(summary);
            Results results = new Results(manifest, summary, mapped.inOrder());
            return new Run(summary, results, HtmlReport.write(results, folder.path()));
        }
    }
}
