package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs the assembled bin/isacbench in a folder, with its library cache in that folder too. */
record Product(Path folder) {
    static final Path HOME = Path.of("target", "isacbench").toAbsolutePath();

    record Finished(int status, String out, String err) {}

    static Path api() throws IOException {
        try (Stream<Path> jars = Files.list(HOME.resolve("lib/api"))) {
            return jars.findFirst().orElseThrow();
        }
    }

    static boolean hasNumpy() throws InterruptedException {
        try {
            return new ProcessBuilder("python3", "-c", "import numpy").start().waitFor() == 0;
        } catch (IOException e) {
            return false;
        }
    }

    Finished succeed(String... arguments) throws IOException, InterruptedException {
        Finished finished = run(arguments);
        assertThat(finished.status()).as(finished.out() + finished.err()).isZero();
        return finished;
    }

    Finished run(String... arguments) throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        // The pipe through cat makes the shell wait for the launcher's filter of standard error too.
        List<String> command = new ArrayList<>(List.of(
                "bash",
                "-o",
                "pipefail",
                "-c",
                "\"$@\" 2>&1 >\"$0\" | cat >&2",
                out.toString(),
                HOME.resolve("bin/isacbench").toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(err.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("JAVA_OPTS", "-Xmx512m -XX:+UseSerialGC");
        builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        int status = builder.start().waitFor();
        return new Finished(status, Files.readString(out), Files.readString(err));
    }
}
