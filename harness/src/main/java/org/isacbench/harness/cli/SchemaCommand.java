package org.isacbench.harness.cli;

import java.io.IOException;
import org.isacbench.harness.experiment.ExperimentSchema;
import org.isacbench.harness.plugins.PluginCatalog;
import picocli.CommandLine.Command;

/** Prints what an editor needs to complete and check experiment files. */
@Command(name = "schema", description = "Print a JSON Schema of experiment files, with the keys of every plugin.")
final class SchemaCommand extends PluginCommand {
    SchemaCommand(Environment environment) {
        super(environment);
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        print(ExperimentSchema.format(catalog.withBuiltInMetrics()));
        return ExitStatus.DONE;
    }
}
