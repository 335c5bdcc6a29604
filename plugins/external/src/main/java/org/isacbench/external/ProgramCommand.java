package org.isacbench.external;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** What to start, and where. */
record ProgramCommand(List<String> command, Path folder, Map<String, String> environment, boolean showOutput) {
    /** Java estimators get one core each, so numerical libraries do too, unless the user says otherwise. */
    private static final List<String> THREAD_LIMITS =
            List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS");

    ProgramCommand {
        if (command.isEmpty()) {
            throw new InvalidInputException(
                    "external needs a command, such as [python3, isacbench_adapter.py, my_estimator.py]");
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException("folder " + folder + " does not exist; name the folder of your code");
        }
    }

    Process start(Path exchange) throws IOException {
        ProcessBuilder builder = new ProcessBuilder().directory(folder.toFile()).redirectErrorStream(true);
        Map<String, String> variables = builder.environment();
        THREAD_LIMITS.forEach(name -> variables.putIfAbsent(name, "1"));
        variables.put("PYTHONUNBUFFERED", "1");
        variables.putAll(environment);
        variables.put("ISACBENCH_EXCHANGE", exchange.toString());
        List<String> words = new ArrayList<>(command);
        words.set(0, executable().toString());
        return builder.command(inOwnSession(words)).start();
    }

    /** A session of its own keeps Ctrl-C from a program, and keeps its orphans in a group that can be killed. */
    static List<String> inOwnSession(List<String> words) {
        Optional<Path> setsid = File.separatorChar == '/' ? onPath("setsid", System.getenv("PATH")) : Optional.empty();
        return Stream.concat(setsid.map(Path::toString).stream(), words.stream())
                .toList();
    }

    private Path executable() {
        String name = command.get(0);
        boolean isPath = name.contains("/") || name.contains(File.separator);
        String hint = name.contains(" ")
                ? "write the command as a list, with commas between the arguments"
                : "put it on the PATH, or give the path of an executable file";
        return (isPath
                        ? inFolder(folder.toString(), name)
                        : onPath(name, environment.getOrDefault("PATH", System.getenv("PATH"))))
                .orElseThrow(() -> new InvalidInputException("cannot run the program '" + name + "'; " + hint));
    }

    private static Optional<Path> onPath(String name, @Nullable String path) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(Objects.requireNonNullElse(path, ""))
                .flatMap(entry -> inFolder(entry, name).stream())
                .findFirst();
    }

    private static Optional<Path> inFolder(String parent, String name) {
        try {
            return Stream.of(name, name + ".exe")
                    .map(Path.of(parent).toAbsolutePath()::resolve)
                    .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                    .findFirst();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
