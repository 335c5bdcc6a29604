package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.plugins.PluginCatalog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The experiment file, and the options that override it. */
final class ExperimentOptions {
    @Parameters(paramLabel = "EXPERIMENT.yaml", description = "The experiment file.")
    private Path file = Path.of("");

    @Option(names = "--trials", paramLabel = "N", description = "Trials for each point, instead of the file's.")
    private @Nullable Integer trials;

    Experiment read(PluginCatalog catalog, Console console) throws IOException {
        return overridden(Experiment.read(file, catalog, console::warn));
    }

    Experiment readFrames(PluginCatalog catalog, Console console) throws IOException {
        return overridden(Experiment.readFrames(file, catalog, console::warn));
    }

    private Experiment overridden(Experiment experiment) {
        return trials == null ? experiment : experiment.withTrials(trials);
    }
}
