package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.experiment.CheckSetup;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.text.ChosenNames;
import org.isacbench.testkit.Check;
import org.isacbench.testkit.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the conformance checks on the plugins in one jar. */
@Command(name = "check-plugin", description = "Run the conformance checks on the plugins in a jar.")
final class CheckPluginCommand extends PluginCommand {
    @Parameters(paramLabel = "JAR", description = "A plugin jar.")
    private Path jar = Path.of("");

    @Option(names = "--id", paramLabel = "ID", description = "Check only this plugin of the jar; repeatable.")
    private List<String> ids = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A parameter, coarse=ID, coarse.KEY=VALUE or scenario.KEY=VALUE; repeatable.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each check; 60 by default.")
    private int timeLimitS = 60;

    CheckPluginCommand(Environment environment) {
        super(environment);
    }

    @Override
    PluginCatalog extend(PluginCatalog installed, PluginLoader loader) throws IOException {
        if (!Files.isRegularFile(jar)) {
            throw new InvalidInputException(jar
                    + (Files.isDirectory(jar)
                            ? ": this is a folder; name the jar in it"
                            : ": no such file; build it with 'mvn package'"));
        }
        return inJar(installed).isEmpty() ? installed.with(loader, jar.toRealPath()) : installed;
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        if (timeLimitS < 1) {
            throw new InvalidInputException("--time-limit must be at least 1, not " + timeLimitS);
        }
        Map<String, List<Check>> checks = new LinkedHashMap<>();
        for (Plugin<?> plugin : chosen(catalog)) {
            checks.put(
                    plugin.id() + " (" + plugin.kind().name() + ")",
                    CheckSetup.fromCommandLine(catalog, plugin, assignments)
                            .withTimeLimit(Duration.ofSeconds(timeLimitS))
                            .checks());
        }
        List<Verdict.Status> results = new ArrayList<>();
        checks.forEach((title, list) -> {
            print(title);
            list.forEach(check -> results.add(run(check, console)));
        });
        print(Stream.of(Verdict.Status.values())
                .map(status -> Collections.frequency(results, status) + " " + word(status))
                .collect(Collectors.joining(", ")));
        return results.contains(Verdict.Status.FAILED) ? ExitStatus.FAILED : ExitStatus.DONE;
    }

    private Verdict.Status run(Check check, Console console) {
        Verdict verdict = check.run();
        verdict.cause().ifPresent(console::trace);
        print(String.format(Locale.ROOT, "  %-7s  %-16s  %s", word(verdict.status()), check.name(), verdict.detail()));
        return verdict.status();
    }

    private static String word(Verdict.Status status) {
        return status.name().toLowerCase(Locale.ROOT);
    }

    private List<Plugin<?>> chosen(PluginCatalog catalog) throws IOException {
        List<Plugin<?>> plugins = inJar(catalog);
        List<String> present = plugins.stream().map(Plugin::id).toList();
        for (String id : ids) {
            if (!present.contains(id)) {
                throw ChosenNames.unknown("plugin", id, present).at(jar.toString());
            }
        }
        plugins.removeIf(plugin -> !ids.isEmpty() && !ids.contains(plugin.id()));
        return plugins;
    }

    private List<Plugin<?>> inJar(PluginCatalog catalog) throws IOException {
        List<Plugin<?>> plugins = new ArrayList<>();
        for (Plugin<?> plugin : catalog.all()) {
            if (Files.isSameFile(plugin.jar().path(), jar)) {
                plugins.add(plugin);
            }
        }
        return plugins;
    }
}
