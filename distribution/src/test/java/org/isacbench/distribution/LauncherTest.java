package org.isacbench.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What bin/isacbench asks of Java on a machine with four cores, seen by a java that prints its arguments. */
class LauncherTest {
    @TempDir
    Path home;

    @BeforeEach
    void installStandIns() throws IOException {
        install("java", "printf '%s\\n' \"$@\"");
        install("nproc", "echo \"${OMP_NUM_THREADS:-4}\"");
    }

    @ParameterizedTest
    @CsvSource({
        "run a.yaml, 7",
        "run a.yaml --threads 1, 31",
        "run --threads=2 a.yaml, 15",
        "run a.yaml --threads 128, 2",
        "run a.yaml --isolate --threads 8, 31",
        "run a.yaml --threads 0, 7",
        "run a.yaml --threads many, 7"
    })
    void theYoungGenerationGrowsWithTheThreads(String words, int ratio) throws Exception {
        assertThat(javaArguments(Map.of("OMP_NUM_THREADS", "1"), words.split(" ", -1)))
                .contains("-XX:+UseParallelGC", "-XX:NewRatio=" + ratio)
                .endsWith(words.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({"JAVA_OPTS, -Xmx1g", "JAVA_TOOL_OPTIONS, -Xmn64m", "JDK_JAVA_OPTIONS, -XX:MaxRAMPercentage=10"})
    void aHeapOfTheUsersKeepsJavasProportions(String variable, String option) throws Exception {
        assertThat(javaArguments(Map.of(variable, option), "list"))
                .contains("-XX:+UseParallelGC")
                .noneMatch(word -> word.contains("NewRatio"));
    }

    @Test
    void theUsersCollectorReplacesOurs() throws Exception {
        assertThat(javaArguments(Map.of("JAVA_OPTS", "-XX:+UseG1GC"), "list"))
                .filteredOn(word -> word.endsWith("GC") || word.contains("NewRatio"))
                .containsExactly("-XX:+UseG1GC");
    }

    private void install(String name, String body) throws IOException {
        Path script = Files.createDirectories(home.resolve("bin")).resolve(name);
        Files.writeString(script, "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    }

    private List<String> javaArguments(Map<String, String> variables, String... words) throws Exception {
        List<String> command =
                new ArrayList<>(List.of(Product.HOME.resolve("bin/isacbench").toString()));
        command.addAll(List.of(words));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().putAll(variables);
        builder.environment().put("JAVA_HOME", home.toString());
        builder.environment().put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
        return builder.start().inputReader(UTF_8).lines().toList();
    }
}
