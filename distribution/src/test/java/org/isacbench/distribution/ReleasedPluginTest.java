package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the plugins that were compiled against each {@link Release}, and its adapter for {@code external}. */
class ReleasedPluginTest {
    private static final String RELEASES = "org.isacbench.distribution.Release#all";

    @TempDir
    Path folder;

    static Stream<Release> withAdapter() {
        return Release.having("adapter");
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void pluginsGiveTheirOldFigures(Release release) throws Exception {
        assertOldFigures(release, "plugins");
    }

    @ParameterizedTest
    @MethodSource("withAdapter")
    void anAdapterGivesItsOldFigures(Release release) throws Exception {
        assumeTrue(Product.hasNumpy(), "needs python3 with NumPy");

        assertOldFigures(release, "adapter");
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void decodesAStaticNrSlotInAJvmOfItsOwn(Release release) throws Exception {
        Path out = run(release, slot("shared-scatterers"), "--isolate", "--loader", "osgi");

        assertThat(figures(out.resolve("summary.csv"))).containsEntry("old-estimator,bler", 0.0);
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void isNotApplicableWithoutPriors(Release release) throws Exception {
        Path out = run(release, slot("rayleigh"));

        assertThat(Files.readAllLines(out.resolve("trials.jsonl")))
                .hasSize(2)
                .allSatisfy(line -> assertThat(line).contains("not_applicable", "no priors"));
    }

    private void assertOldFigures(Release release, String subfolder) throws Exception {
        Map<String, Double> old = figures(release.file(subfolder + "/summary.csv"));
        // That is the self-check's verdict, which may improve, and no figure of the plugin's.
        old.keySet().removeIf(row -> row.endsWith(",bad_frames"));

        Map<String, Double> now = figures(
                run(release, release.file(subfolder + "/experiment.yaml")).resolve("summary.csv"));

        assertThat(old)
                .isNotEmpty()
                .allSatisfy((row, value) -> assertThat(now.get(row)).as(row).isCloseTo(value, within(1e-9)));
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

    private Path run(Release release, Path experiment, String... options) throws Exception {
        List<String> arguments =
                new ArrayList<>(List.of("run", experiment.toString(), "--out", "out", "--threads", "1"));
        arguments.addAll(List.of("--plugins", release.file("plugins").toString()));
        arguments.addAll(List.of(options));
        new Product(folder).succeed(arguments.toArray(String[]::new));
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
