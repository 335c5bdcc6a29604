package org.isacbench.harness.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.harness.plugins.ConfiguredPlugin;

/** Finds the files that a plugin reads. */
final class InputFiles {
    private static final Pattern SCRIPT = Pattern.compile("(?i).*\\.(py|m|jl|r|sh)");
    private static final Pattern NOT_DATA = Pattern.compile("(?i)\\..*|.*\\.ya?ml");
    private static final Pattern BETWEEN_NAMES = Pattern.compile("\\W+");

    private InputFiles() {}

    static List<Path> of(ConfiguredPlugin<?> plugin) throws IOException {
        Optional<List<Path>> stated;
        try {
            stated = plugin.provider().inputFiles(plugin.settings());
        } catch (InvalidInputException reportedWithItsPlaceOnCreation) {
            return List.of();
        }
        return (stated.isPresent() ? stated.get() : guessed(plugin))
                .stream()
                        .map(file -> file.toAbsolutePath().normalize())
                        .filter(file -> Files.isRegularFile(file) && Files.isReadable(file))
                        .distinct()
                        .toList();
    }

    static boolean isScript(Path file) {
        return SCRIPT.matcher(file.toString()).matches();
    }

    /** Stands in for a plugin that does not say, as none of release 1.0.0 does. */
    private static List<Path> guessed(ConfiguredPlugin<?> plugin) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Map.Entry<Parameter<?>, String> named : plugin.paths().entrySet()) {
            Path path = Path.of(named.getValue());
            if (Files.isDirectory(path)) {
                // A folder with a default is one to work in, which holds much else, often the results themselves.
                boolean isData = named.getKey().defaultValue().toString().isEmpty();
                files.addAll(isData ? dataFiles(path) : scripts(path, plugin));
            }
        }
        return files;
    }

    private static List<Path> dataFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Files::isRegularFile)
                    .filter(file ->
                            !NOT_DATA.matcher(file.getFileName().toString()).matches())
                    .sorted()
                    .toList();
        }
    }

    /** Returns the scripts that a plugin's lists of words name: as a file, or as a function or module. */
    private static List<Path> scripts(Path folder, ConfiguredPlugin<?> plugin) {
        return plugin.words().stream()
                .flatMap(word -> SCRIPT.matcher(word).matches()
                        ? Stream.of(word)
                        : BETWEEN_NAMES.splitAsStream(word).flatMap(name -> Stream.of(name + ".m", name + ".py")))
                .flatMap(name -> existing(folder, name).stream())
                .toList();
    }

    private static Optional<Path> existing(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name)).filter(Files::isRegularFile);
        } catch (InvalidPathException notAFileName) {
            return Optional.empty();
        }
    }
}
