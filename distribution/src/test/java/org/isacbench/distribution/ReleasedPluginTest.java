package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the estimator that release 1.0.0's new-plugin wrote, as compiled against that release's API. */
class ReleasedPluginTest {
    /** Its summary.csv is what release 1.0.0 made of its experiment.yaml. */
    private static final Path PLUGIN =
            Path.of("src/test/resources/plugin-1.0.0").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void givesItsOldFigures() throws Exception {
        Map<String, Double> old = figures(PLUGIN.resolve("summary.csv"));

        Map<String, Double> now = figures(run(PLUGIN.resolve("experiment.yaml")).resolve("summary.csv"));

        assertThat(old)
                .isNotEmpty()
                .allSatisfy((row, value) -> assertThat(now.get(row)).as(row).isCloseTo(value, within(1e-9)));
    }

    @Test
    void decodesAStaticNrSlotInAJvmOfItsOwn() throws Exception {
        Path out = run(slot("shared-scatterers"), "--isolate", "--loader", "osgi");

        assertThat(figures(out.resolve("summary.csv"))).containsEntry("old-estimator,bler", 0.0);
    }

    @Test
    void isNotApplicableWithoutPriors() throws Exception {
        Path out = run(slot("rayleigh"));

        assertThat(Files.readAllLines(out.resolve("trials.jsonl")))
                .hasSize(2)
                .allSatisfy(line -> assertThat(line).contains("not_applicable", "no priors"));
    }

    private Path slot(String channel) throws IOException {
        return Files.writeString(folder.resolve("slot.yaml"), """
                trials: 2
                warm_up: 0
                scenario: {users: 1, array_shape: [2, 2], snr_db: 20, max_time_offset_samples: 0}
                waveform: {id: nr-pusch, prbs: 4, mcs: 4}
                estimators: [{id: old-estimator, window: 1}]
                """ + "channel: " + channel);
    }

    private Path run(Path experiment, String... options) throws Exception {
        List<String> arguments =
                new ArrayList<>(List.of("run", experiment.toString(), "--out", "out", "--threads", "1"));
        arguments.addAll(List.of("--plugins", PLUGIN.toString()));
        arguments.addAll(List.of(options));
        Product.Finished finished = new Product(folder).run(arguments.toArray(String[]::new));
        assertThat(finished.status()).as(finished.err()).isZero();
        return folder.resolve("out");
    }

    private static Map<String, Double> figures(Path summary) throws IOException {
        return Files.readAllLines(summary).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .filter(cells -> !cells[1].matches("runtime_s|cpu_time_s|allocated_bytes") && !cells[2].isEmpty())
                .collect(Collectors.toMap(cells -> cells[0] + "," + cells[1], cells -> Double.valueOf(cells[2])));
    }
}
