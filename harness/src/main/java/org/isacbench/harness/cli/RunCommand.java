package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.report.TerminalTable;
import org.isacbench.harness.run.Run;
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
        Run run = Run.perform(experiment, out, threads.count(), console);
        print(TerminalTable.format(run.results()));
        print("Report: " + run.report());
        return run.summary().failed() == 0 ? ExitStatus.DONE : ExitStatus.FAILED;
    }
}
