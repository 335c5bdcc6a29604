package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs check-plugin on whatever {@code list} shows, so a new built-in is covered without a change here. */
class BuiltInConformanceTest {
    /** Gives the values of {@code --set}, after writing any file that they name to the folder. */
    private interface RequiredSettings {
        List<String> prepare(Path folder) throws IOException, InterruptedException;
    }

    /** A built-in that refuses its defaults fails the check of parameters until it has an entry here. One that trains has one to save time. */
    private static final Map<String, RequiredSettings> REQUIRED_SETTINGS = Map.of(
            "external",
            folder -> pythonExample(),
            "file",
            folder -> pathListExample(),
            "lmmse-trained",
            folder -> List.of("training_frames=20"));

    @TempDir
    Path folder;

    @TestFactory
    List<DynamicTest> everyBuiltInConforms() throws Exception {
        Map<String, List<String>> idsByJar = new TreeMap<>();
        List<DynamicTest> tests = new ArrayList<>();
        for (String row : new Product(folder).run("list").out().lines().skip(1).toList()) {
            String[] cells = row.split(" {2,}", 5);
            String id = cells[0];
            String jar = cells[3];
            if (Path.of(jar).getFileName().toString().startsWith("harness")) {
                continue; // The harness's own tests check the built-in metrics.
            }
            RequiredSettings settings = REQUIRED_SETTINGS.get(id);
            if (settings == null) {
                idsByJar.computeIfAbsent(jar, unused -> new ArrayList<>()).add(id);
            } else {
                tests.add(dynamicTest(id, () -> conforms(jar, List.of(id), settings.prepare(folder))));
            }
        }
        idsByJar.forEach((jar, ids) -> tests.add(dynamicTest(ids.toString(), () -> conforms(jar, ids, List.of()))));
        assertThat(idsByJar).isNotEmpty();
        return tests;
    }

    private static List<String> pathListExample() {
        return List.of("path=" + Path.of("../examples/channel/paths.csv").toAbsolutePath(), "panel_azimuth_deg=90");
    }

    private static List<String> pythonExample() throws InterruptedException {
        if (!Product.hasNumpy()) {
            System.err.println("Skipped: checking external needs python3 with NumPy");
            abort("needs python3 with NumPy");
        }
        return List.of(
                "command=[python3, -B, isacbench_adapter.py, my_estimator.py]",
                "folder=" + Path.of("../examples/python").toAbsolutePath());
    }

    private void conforms(String jar, List<String> ids, List<String> settings) throws Exception {
        List<String> arguments = new ArrayList<>(List.of("check-plugin", jar));
        ids.forEach(id -> arguments.addAll(List.of("--id", id)));
        settings.forEach(setting -> arguments.addAll(List.of("--set", setting)));

        Product.Finished checked = new Product(folder).run(arguments.toArray(String[]::new));

        assertThat(checked.status()).as(checked.out() + checked.err()).isZero();
        assertThat(checked.out().lines().filter(line -> line.matches(" +passed +shapes")))
                .hasSameSizeAs(ids);
    }
}
