package org.isacbench.external;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;

/** Finds the files that a program reads, as far as its settings and its own scripts name them. */
final class ProgramFiles {
    static final Parameter<List<String>> READS = Parameter.texts(
            "reads", List.of(), "Further files or folders that results depend on, such as weights with computed names");
    static final Parameter<List<String>> WRITES = Parameter.texts(
            "writes", List.of(), "Files or folders that the program names but results do not depend on");

    /** These differ between the machines of one study, as Java does. */
    private static final Pattern INTERPRETER =
            Pattern.compile("(?i)(python[\\d.]*|octave.*|matlab|julia|rscript|(ba|z)?sh|env|java)(\\.exe)?");
    /** A larger folder that a setting happens to name is a place to work in. */
    private static final int MOST_GUESSED_FILES = 1000;

    private final Path folder;
    private final List<Path> searched = new ArrayList<>();
    private final List<Path> written;
    private final Set<Path> found = new TreeSet<>();

    private ProgramFiles(Path folder, List<String> writes) {
        this.folder = folder;
        searched.add(folder);
        written =
                writes.stream().flatMap(name -> resolve(folder, name).stream()).toList();
    }

    static List<Path> of(
            Path folder,
            List<String> command,
            Map<String, ?> options,
            Map<String, String> environment,
            Settings settings) {
        ProgramFiles files = new ProgramFiles(folder.toAbsolutePath().normalize(), settings.get(WRITES));
        for (String variable : List.of("PYTHONPATH", "MATLABPATH", "OCTAVE_PATH")) {
            Pattern.compile(File.pathSeparator)
                    .splitAsStream(environment.getOrDefault(variable, ""))
                    .forEach(entry -> resolve(files.folder, entry).ifPresent(files.searched::add));
        }
        command.forEach(files::addWord);
        files.addValue(options.values());
        environment.values().forEach(value -> resolve(files.folder, value).ifPresent(files::addFile));
        settings.get(READS).forEach(files::addDeclared);
        return List.copyOf(files.found);
    }

    /** Refuses a misspelt entry of {@code reads}, which would leave the real file unwatched. */
    static void requireDeclared(Path folder, Settings settings) {
        for (String name : settings.get(READS)) {
            if (resolve(folder, name).filter(Files::exists).isEmpty()) {
                throw new InvalidInputException(
                        "reads lists '" + name + "', which is not in " + folder + "; name a file or folder from there");
            }
        }
    }

    private void addWord(String word) {
        Optional<Path> whole = resolve(folder, word).filter(Files::exists);
        if (whole.isEmpty()) {
            addValue(word.substring(word.indexOf('=') + 1));
        } else if (!INTERPRETER
                .matcher(String.valueOf(whole.get().getFileName()))
                .matches()) {
            addValue(word);
        }
        if (whole.filter(Files::isRegularFile).isEmpty()) {
            addNamed(ScriptNames.inCommand(word), folder);
        }
    }

    private void addValue(Object value) {
        if (value instanceof Collection<?> values) {
            values.forEach(this::addValue);
        } else if (value instanceof Map<?, ?> values) {
            addValue(values.values());
        } else {
            resolve(folder, value.toString()).ifPresent(path -> {
                addFile(path);
                boolean toWorkIn =
                        folder.startsWith(path) || path.equals(Path.of(System.getProperty("java.io.tmpdir")));
                List<Path> members = toWorkIn ? List.of() : members(path, MOST_GUESSED_FILES + 1);
                if (members.size() <= MOST_GUESSED_FILES) {
                    members.forEach(this::addFile);
                }
            });
        }
    }

    private void addDeclared(String name) {
        resolve(folder, name).ifPresent(path -> {
            addFile(path);
            members(path, Long.MAX_VALUE).forEach(this::addFile);
        });
    }

    private void addFile(Path file) {
        if (Files.isRegularFile(file) && written.stream().noneMatch(file::startsWith) && found.add(file)) {
            addNamed(ScriptNames.in(file), file.resolveSibling(""));
        }
    }

    private void addNamed(List<String> names, Path beside) {
        for (String name : names) {
            Stream.concat(Stream.of(beside), searched.stream())
                    .flatMap(base -> resolve(base, name).stream())
                    .forEach(this::addFile);
        }
    }

    /** Lists the files below a folder, except what is hidden, compiled by Python, or the result of a run. */
    private static List<Path> members(Path parent, long most) {
        if (!Files.isDirectory(parent) || Files.exists(parent.resolve("trials.jsonl"))) {
            return List.of();
        }
        List<Path> members = new ArrayList<>();
        try (Stream<Path> entries = Files.list(parent)) {
            entries.takeWhile(entry -> members.size() < most).forEach(entry -> {
                if (String.valueOf(entry.getFileName()).matches("\\..*|__pycache__")) {
                    return;
                }
                if (!Files.isDirectory(entry)) {
                    members.add(entry);
                } else if (!Files.isSymbolicLink(entry)) {
                    members.addAll(members(entry, most - members.size()));
                }
            });
        } catch (IOException | UncheckedIOException closedToTheProgramToo) {
            return List.of();
        }
        return members;
    }

    private static Optional<Path> resolve(Path base, String name) {
        try {
            Path path = name.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), name.substring(2))
                    : base.resolve(name);
            return name.isBlank() ? Optional.empty() : Optional.of(path.normalize());
        } catch (InvalidPathException notAFileName) {
            return Optional.empty();
        }
    }
}
