package org.isacbench.harness.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.isacbench.api.Capability;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.text.Formats;
import picocli.CommandLine.Command;

/** Lists the plugins. */
@Command(name = "list", description = "List the plugins with their kind, version, jar and capabilities.")
final class ListCommand extends PluginCommand {
    ListCommand(Environment environment) {
        super(environment);
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("id", "kind", "version", "jar", "capabilities")));
        for (Plugin<?> plugin : catalog.withBuiltInMetrics().all()) {
            rows.add(List.of(
                    plugin.id(),
                    plugin.kind().name(),
                    plugin.jar().version(),
                    plugin.jar().path().toString(),
                    plugin.defaultCapabilities().stream().map(Capability::id).collect(Collectors.joining(","))));
        }
        print(Formats.columns(rows));
        return ExitStatus.DONE;
    }
}
