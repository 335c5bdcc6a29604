package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.report.TerminalTable;
import org.isacbench.harness.run.Run;
import org.isacbench.harness.text.Failures;
import picocli.CommandLine.Option;

/** What every command shares: the plugin options, loading, and turning a failure into one line and a status. */
abstract class PluginCommand implements Callable<Integer> {
    private final Environment environment;

    @Option(names = "--plugins", paramLabel = "DIR", description = "Also load the jars in this folder; repeatable.")
    private List<Path> pluginFolders = new ArrayList<>();

    @Option(names = "--loader", paramLabel = "NAME", description = "How to load plugins: ${COMPLETION-CANDIDATES}.")
    private LoaderChoice loader = LoaderChoice.JPMS;

    @Option(names = "--debug", description = "Show stack traces.")
    private boolean debug;

    private Class<? extends PluginLoader> loaderType = PluginLoader.class;

    PluginCommand(Environment environment) {
        this.environment = environment;
    }

    /** Does the command's job and returns an {@link ExitStatus}. */
    abstract int execute(PluginCatalog catalog, Console console) throws IOException;

    /** Lets a command add plugins that are in none of the folders. */
    PluginCatalog extend(PluginCatalog installed, PluginLoader opened) throws IOException {
        return installed;
    }

    /** Lets a command work even if the installed plugins do not load. */
    boolean needsPlugins() {
        return true;
    }

    boolean showsTraces() {
        return debug;
    }

    /** Returns the class of the loader in use, with which another JVM can load the same plugins. */
    final Class<? extends PluginLoader> loaderType() {
        return loaderType;
    }

    /** Prints a run's main figures, and returns its status. */
    final int show(Run run) {
        print(TerminalTable.format(run.results()));
        print("Report: " + run.report());
        return run.summary().failed() == 0 ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    final void print(String results) {
        environment.out().println(results.stripTrailing());
    }

    @Override
    public final Integer call() {
        Console console = new Console(environment, showsTraces());
        List<Path> folders = Stream.concat(environment.pluginFolders().stream(), pluginFolders.stream())
                .toList();
        try (PluginLoader opened = environment.loaders().apply(loader)) {
            loaderType = opened.getClass();
            PluginCatalog installed =
                    PluginCatalog.load(opened, needsPlugins() ? folders : List.of(), console::warn, console::trace);
            return execute(extend(installed, opened), console);
        } catch (IOException | RuntimeException | Error e) {
            new Console(environment, debug).trace(e);
            console.error(Failures.describe(e));
            return ExitStatus.of(e);
        }
    }
}
