package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.run.Forecast;
import org.isacbench.harness.run.Run;
import org.isacbench.harness.run.RunOptions;
import org.isacbench.harness.run.Shard;
import org.isacbench.harness.text.Formats;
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
    private ExecutionOptions execution = new ExecutionOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The run's folder (default: results/NAME).")
    private @Nullable Path out;

    @Option(names = "--shard", paramLabel = "I/N", description = "Compute only part I of N, counted from 1.")
    private String shard = "1/1";

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Compute on Apache Spark, at local[N] or spark://HOST:PORT.")
    private @Nullable String master;

    @Option(names = "--dry-run", description = "Show the work that is left and an estimated time, and write nothing.")
    private boolean dryRun;

    RunCommand(Environment environment) {
        super(environment);
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        Backend.Factory backend = master == null
                ? execution.backend(loaderType())
                : execution.onSpark(master, loaderType(), showsTraces(), console);
        RunOptions options = new RunOptions(out, backend, Shard.parse(shard), execution.redo());
        Experiment experiment = source.read(catalog, console);
        if (!dryRun) {
            return show(Run.perform(experiment, options, console));
        }
        show(experiment, Forecast.of(experiment, options, console), console);
        return ExitStatus.DONE;
    }

    private void show(Experiment experiment, Forecast forecast, Console console) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("estimator", "to compute", "on one thread")));
        for (Forecast.Share share : forecast.shares()) {
            rows.add(List.of(share.label(), String.valueOf(share.due()), Formats.duration(share.seconds())));
            if (!share.fault().isEmpty()) {
                console.warn(share.label() + " failed a trial: " + share.fault());
            }
        }
        print(Formats.columns(rows));
        print("Points: " + experiment.points().size() + ". Trials for each: " + experiment.trials() + ".");
        print(forecast.due() + " of " + forecast.whole() + " results to compute in " + forecast.folder() + ".");
        print("Estimated time: " + (experiment.controls().stop() == null ? "" : "up to ")
                + Formats.duration(forecast.seconds()) + " with " + forecast.parallelism() + " at once.");
        if (forecast.shares().stream().anyMatch(Forecast.Share::cold)) {
            print("Java was still compiling, so a long run may be quicker.");
        }
    }
}
