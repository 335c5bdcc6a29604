package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.isacbench.harness.execution.Trial;
import org.isacbench.harness.execution.TrialWorker;
import org.isacbench.harness.execution.WorkerPool;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.report.HtmlReport;
import org.isacbench.harness.report.Results;
import org.isacbench.harness.report.TerminalTable;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.store.RunFolder;
import org.isacbench.harness.store.RunManifest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs what an experiment's folder lacks, then summarises and reports. */
@Command(name = "run", description = "Compare estimators. The same command again resumes.")
final class RunCommand extends PluginCommand {
    @Mixin
    private ExperimentOptions source = new ExperimentOptions();

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Option(names = "--out", paramLabel = "DIR", description = "The run's folder (default: results/NAME).")
    private @Nullable Path out;

    RunCommand(Environment environment) {
        super(environment);
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        Experiment experiment = source.read(catalog, console);
        int threadCount = threads.count();
        RunManifest manifest = RunManifest.of(experiment);
        Path path = out != null ? out : RunFolder.choose(Path.of("results"), manifest);
        try (RunFolder folder = RunFolder.open(path, manifest)) {
            JournalSink sink = new JournalSink(folder.journal(), console);
            sink.startProgress(experiment, manifest.labels());
            WorkerPool.run(
                    threadCount,
                    Trial.count(experiment),
                    cancelled -> new TrialWorker(experiment, sink, cancelled, console));

            Summary summary = manifest.newSummary();
            folder.journal().forEach(summary::add);
            folder.writeSummary(summary);
            Results results = new Results(manifest, summary);
            Path report = HtmlReport.write(results, folder.path());
            print(TerminalTable.format(results));
            print("Report: " + report);
            return summary.failed() == 0 ? ExitStatus.DONE : ExitStatus.FAILED;
        }
    }
}
