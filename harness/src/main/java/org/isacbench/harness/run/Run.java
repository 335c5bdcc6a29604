package org.isacbench.harness.run;

import java.io.IOException;
import java.nio.file.Path;
import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.execution.ResultSink;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.report.HtmlReport;
import org.isacbench.harness.report.ReportData;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.store.Journal;
import org.isacbench.harness.store.ModelStore;
import org.isacbench.harness.store.Provenance;
import org.isacbench.harness.store.RunFolder;
import org.isacbench.harness.store.RunManifest;
import org.isacbench.harness.store.StoredRun;
import org.isacbench.harness.store.WrittenFiles;

/** A run's figures, and the report that shows them. */
public record Run(Summary summary, ReportData results, Path report) {
    /** Computes what a folder lacks of an experiment, then summarises and reports. */
    public static Run perform(Experiment experiment, RunOptions options, Progress progress) throws IOException {
        RunManifest manifest = RunManifest.of(experiment);
        Provenance provenance = Provenance.of(experiment, manifest);
        Path path = options.folder(experiment, provenance, progress);
        try (RunFolder folder = RunFolder.open(path, manifest, provenance, options.redo(), progress::say)) {
            Tabulation tabulation = new Tabulation(manifest);
            Journal journal = folder.journal();
            MissingResults lacking = new MissingResults(experiment, options.shard(), journal::has);
            Experiment trained = new Training(experiment, path, progress).complete(lacking::isDue);
            lacking.announce(progress);
            BlockErrorStops errors = new BlockErrorStops(manifest, options.shard(), folder.stored());
            ResultSink sink = result -> {
                journal.append(result);
                errors.add(result);
            };
            MissingResults workload = new MissingResults(
                    experiment,
                    options.shard(),
                    (point, trial, label) -> tabulation.spares(point, trial)
                            || errors.spares(point, trial)
                            || journal.has(point, trial, label));
            try (Backend backend = options.backend().open(trained, progress)) {
                for (int trials : tabulation.stages()) {
                    workload.perform(trials, backend, sink, progress);
                    tabulation.extendTo(trials, folder.stored());
                }
            }
            WrittenFiles.record(folder, experiment, progress::warn);
            Shard shard = options.shard();
            if (tabulation.missing() > 0) {
                progress.say("These figures cover only shard " + shard.number() + "/" + shard.count()
                        + "; 'isacbench merge' joins the shards.");
            }
            return publish(folder.stored(), tabulation, progress);
        }
    }

    /** Summarises and reports what a folder has, finished or not. It needs no plugin. */
    public static Run rebuild(StoredRun stored, Progress progress) throws IOException {
        Tabulation tabulation = Tabulation.of(stored);
        if (tabulation.missing() > 0) {
            progress.warn(stored.path() + " is unfinished, with " + tabulation.missing()
                    + " of its results missing; the figures cover the rest");
        }
        return publish(stored, tabulation, progress);
    }

    private static Run publish(StoredRun stored, Tabulation tabulation, Progress progress) throws IOException {
        tabulation.verdicts().forEach(progress::say);
        if (tabulation.awaitsErrorsInVain()) {
            progress.warn("stop has block_errors, but this waveform is not coded and has no blocks; "
                    + "use a coded one, or stop at a width");
        }
        ReportData results = tabulation.results().withModels(new ModelStore(stored.path()).usedBy(stored.manifest()));
        stored.writeSummary(results.summary(), results.requiredSnrs());
        return new Run(results.summary(), results, HtmlReport.write(results, stored.path()));
    }
}
