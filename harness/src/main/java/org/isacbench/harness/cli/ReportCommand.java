package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.run.Run;
import org.isacbench.harness.store.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Rebuilds the summary and the report from stored results. */
@Command(name = "report", description = "Rebuild a run's summary and report, also of an unfinished run.")
final class ReportCommand extends PluginCommand {
    @Parameters(paramLabel = "DIR", description = "The run's folder.")
    private Path folder = Path.of("");

    ReportCommand(Environment environment) {
        super(environment);
    }

    @Override
    boolean needsPlugins() {
        return false;
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        return show(Run.rebuild(StoredRun.read(folder), console));
    }
}
