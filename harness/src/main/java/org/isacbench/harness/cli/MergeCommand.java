package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.run.Run;
import org.isacbench.harness.store.Merger;
import org.isacbench.harness.store.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Joins folders, then summarises and reports. */
@Command(name = "merge", description = "Join shards, or runs with other trials, points or estimators.")
final class MergeCommand extends PluginCommand {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The folders to join. They are only read.")
    private List<Path> folders = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Gets the results that it lacks.")
    private Path out = Path.of("");

    MergeCommand(Environment environment) {
        super(environment);
    }

    @Override
    boolean needsPlugins() {
        return false;
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        try (RunFolder merged = Merger.merge(folders, out, console::warn)) {
            return show(Run.rebuild(merged.stored(), console));
        }
    }
}
