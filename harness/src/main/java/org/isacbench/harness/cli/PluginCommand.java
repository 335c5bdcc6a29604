package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.text.Failures;
import picocli.CommandLine.Option;

/** What every command shares: the plugin options, loading, and turning a failure into one line and a status. */
abstract class PluginCommand implements Callable<Integer> {
    private final Environment environment;

    @Option(names = "--plugins", paramLabel = "DIR", description = "Also load the jars in this folder; repeatable.")
    private List<Path> pluginFolders = new ArrayList<>();

    @Option(names = "--loader", paramLabel = "NAME", description = "How to load plugins: ${COMPLETION-CANDIDATES}.")
    private Loader loader = Loader.JPMS;

    @Option(names = "--debug", description = "Show stack traces.")
    private boolean debug;

    PluginCommand(Environment environment) {
        this.environment = environment;
    }

    /** Does the command's job and returns an {@link ExitStatus}. */
    abstract int execute(PluginCatalog catalog, Console console) throws IOException;

    /** Lets a command add plugins that are in none of the folders. */
    PluginCatalog extend(PluginCatalog installed, PluginLoader opened) throws IOException {
        return installed;
    }

    final void print(String results) {
        environment.out().println(results.stripTrailing());
    }

    @Override
    public final Integer call() {
        Console console = new Console(environment, debug);
        List<Path> folders = Stream.concat(environment.pluginFolders().stream(), pluginFolders.stream())
                .toList();
        try (PluginLoader opened = environment.loaders().apply(loader)) {
            PluginCatalog installed = PluginCatalog.load(opened, folders, console::warn, console::trace);
            return execute(extend(installed, opened), console);
        } catch (IOException | RuntimeException | Error e) {
            console.trace(e);
            console.error(Failures.describe(e));
            return ExitStatus.of(e);
        }
    }
}
