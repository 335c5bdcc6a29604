package org.isacbench.harness.cli;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.text.Formats;
import picocli.CommandLine.Command;

/** Lists the plugins. */
@Command(name = "list", description = "List the plugins with their kind, version and jar.")
final class ListCommand extends PluginCommand {
    ListCommand(Environment environment) {
        super(environment);
    }

    @Override
    int execute(PluginCatalog catalog, Console console) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("id", "kind", "version", "jar")));
        for (Plugin<?> plugin : catalog.all()) {
            rows.add(List.of(
                    plugin.id(),
                    plugin.kind().name(),
                    plugin.jar().version(),
                    plugin.jar().path().toString()));
        }
        print(Formats.columns(rows));
        return ExitStatus.DONE;
    }
}
