package org.isacbench.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.execution.TrialOrder;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.plugins.JpmsLoader;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.store.ResultLines;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The way from the driver's files to an executor's reply, without Spark between them. */
class ExecutorSessionTest {
    private static final String SMALL =
            "scenario: {users: 2, array_shape: [2, 2], subcarriers: 16, pilots_per_user: 2, data_subcarriers: 8}\n";
    private static final String ARCHIVE = "experiment.zip";

    @TempDir
    Path driver;

    @TempDir
    Path executor;

    @AfterEach
    void close() {
        ExecutorSession.close(ARCHIVE);
    }

    private Path pack(String estimator) throws IOException {
        Path file = write("study.yaml", SMALL + "estimators: [" + estimator + "]\n");
        try (JpmsLoader loader = new JpmsLoader()) {
            PluginCatalog catalog =
                    PluginCatalog.load(loader, List.of(Path.of("../distribution/target/isacbench/plugins")), x -> {});
            ExperimentArchive.of(Experiment.read(file, catalog, x -> {}), JpmsLoader.class, false)
                    .pack(executor.resolve(ARCHIVE));
        }
        return executor.resolve(ARCHIVE);
    }

    private Path write(String name, String text) throws IOException {
        Path file = driver.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static List<TrialOrder> orders(int count, String label) {
        return IntStream.range(0, count)
                .mapToObj(trial -> new TrialOrder(0, trial, List.of(label)))
                .toList();
    }

    @Test
    void aTaskThatIsOutOfTimeHandsBackTheOtherOrders() throws IOException {
        ExecutorSession session = ExecutorSession.of(pack("ls"));
        List<TrialOrder> orders = orders(3, "ls");

        TaskReply hurried = session.perform(orders, 0);
        TaskReply rest = session.perform(hurried.left(), Double.POSITIVE_INFINITY);

        assertThat(hurried.results()).hasSize(1);
        assertThat(hurried.left()).isEqualTo(orders.subList(1, 3));
        assertThat(rest.left()).isEmpty();
        assertThat(rest.results()).map(line -> ResultLines.parse(line).trial()).containsExactly(1, 2);
    }

    @Test
    void aFolderArrivesWithoutHiddenFilesAndResults() throws IOException {
        write("start", "#!/bin/sh").toFile().setExecutable(true);
        write("my parts/50% #1.py", "pass");
        write(".git/config", "");
        write("results/old/trials.jsonl", "");
        Files.createSymbolicLink(driver.resolve("loop"), driver);

        Path arrived = Path.of(UnpackedArchive.unpack(pack("{id: external, command: [./start]}"))
                .here(driver.toString()));

        try (Stream<Path> files = Files.walk(arrived)) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> arrived.relativize(file).toString()))
                    .containsExactlyInAnyOrder("start", "my parts/50% #1.py", "study.yaml");
        }
        assertThat(arrived).startsWith(executor);
        assertThat(arrived.resolve("my parts/50% #1.py")).hasContent("pass");
        assertThat(arrived.resolve("start")).isExecutable();
    }

    @Test
    void aRefusalNamesTheDriversPath() throws IOException {
        TaskReply reply = ExecutorSession.of(pack("{id: external, command: [sh], folder: absent}"))
                .perform(orders(2, "external"), Double.POSITIVE_INFINITY);

        assertThat(reply.results()).isEmpty();
        assertThat(reply.refusal())
                .contains("study.yaml:2", driver.resolve("absent").toString());
    }

    @Test
    void refusesACommandThatWouldNotArriveWhole() throws IOException {
        write("outside.py", "");
        write("code/.venv/python", "");
        for (String word : List.of("../outside.py", ".venv/python")) {
            assertThatThrownBy(() -> pack("{id: external, folder: code, command: [sh, " + word + "]}"))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll("study.yaml:2", "would lack '" + word + "'");
        }
    }

    @Test
    void refusesAHugeWorkingFolder() throws IOException {
        try (RandomAccessFile sparse =
                new RandomAccessFile(driver.resolve("film").toFile(), "rw")) {
            sparse.setLength(200_000_001);
        }
        assertThatThrownBy(() -> pack("{id: external, command: [sh]}"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("over 200 MB");
    }
}
