package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.isacbench.harness.plugins.PluginLoader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command line in this JVM, in a temporary folder, with {@link FakePlugins}. */
abstract class CommandFixture {
    static final String SMALL =
            "scenario: {users: 2, array_shape: [2, 2], subcarriers: 16, pilots_per_user: 2, data_subcarriers: 8}\n";

    /** Makes an estimator's calls countable. */
    static final String COLD = "warm_up: 0\n";

    @TempDir
    Path folder;

    final FakePlugins plugins = new FakePlugins();

    record Finished(int status, String out, String err) {
        void assertStatus(int expected) {
            assertThat(status).as(err).isEqualTo(expected);
        }

        void assertRefused(String... fragments) {
            assertStatus(2);
            assertThat(out).isEmpty();
            assertThat(err).hasLineCount(1).contains(fragments);
        }
    }

    @BeforeEach
    void installPlugins() throws IOException {
        installJar("1.0");
    }

    void installJar(String version) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Bundle-Version", version);
        new JarOutputStream(Files.newOutputStream(folder.resolve("fakes.jar")), manifest).close();
    }

    PluginLoader loader() {
        return plugins;
    }

    Finished isacbench(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new Environment(new PrintWriter(out), new PrintWriter(err), false, List.of(folder), choice -> loader()),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Finished(status, out.toString(), err.toString());
    }

    Path experiment(String yaml) throws IOException {
        return Files.writeString(folder.resolve("study.yaml"), yaml);
    }

    Finished run(String yaml, Object... options) throws IOException {
        return isacbench(
                Stream.concat(Stream.of("run", experiment(yaml), "--out", folder.resolve("out")), Stream.of(options))
                        .toArray());
    }

    List<String> figuresButCosts(String run) throws IOException {
        List<String> rows =
                new ArrayList<>(Files.readAllLines(folder.resolve(run).resolve("summary.csv")));
        rows.addAll(Files.readAllLines(folder.resolve(run).resolve("pairs.csv")));
        rows.removeIf(row -> row.matches("(.*,)?(runtime_s|cpu_time_s|allocated_bytes),.*"));
        return rows;
    }

    /** Returns the value in the row of summary.csv that starts with some fields. */
    double value(String rowStart) throws IOException {
        String row = output("summary.csv")
                .lines()
                .filter(line -> line.startsWith(rowStart + ","))
                .findFirst()
                .orElseThrow();
        return Double.parseDouble(row.substring(rowStart.length() + 1, row.indexOf(',', rowStart.length() + 1)));
    }

    String output(String name) throws IOException {
        return Files.readString(folder.resolve("out").resolve(name));
    }
}
