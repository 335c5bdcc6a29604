package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;
import org.isacbench.api.WaveformProvider;
import org.isacbench.harness.plugins.JpmsLoader;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.simulation.PluginKind;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every built-in that runs on its defaults gives the same bits as a module and as a bundle in Felix. */
class LoaderParityTest {
    /** .ci/checks/other-jdks runs these experiments again. */
    private static final Path EXPERIMENTS = Path.of("target", "parity").toAbsolutePath();

    private static final String SMALL = """
            trials: 1
            scenario: {users: 2, array_shape: [4, 4], subcarriers: 64, data_subcarriers: 32, snr_db: 10}
            """;

    private static final String SLOT = """
            trials: 1
            scenario: {users: 2, array_shape: [2, 2], snr_db: 10}
            """;

    @TempDir
    Path folder;

    @Test
    void bothLoadersGiveIdenticalFigures() throws Exception {
        List<String> ids = new ArrayList<>();
        List<Path> experiments;
        try (JpmsLoader loader = new JpmsLoader()) {
            PluginCatalog catalog =
                    PluginCatalog.load(loader, List.of(Product.HOME.resolve("plugins")), Assertions::fail);
            catalog.all().stream().filter(LoaderParityTest::runsOnDefaults).forEach(plugin -> ids.add(plugin.id()));
            experiments = writeExperiments(catalog);
        }

        StringBuilder manifests = new StringBuilder();
        for (Path experiment : experiments) {
            Path underOsgi = run(experiment, "osgi");
            assertThat(figures(underOsgi)).isNotEmpty().isEqualTo(figures(run(experiment, "jpms")));
            manifests.append(Files.readString(underOsgi.resolve("run.json")));
        }
        assertThat(ids)
                .contains("em-turbo-bisvbi")
                .allSatisfy(id -> assertThat(manifests).contains('"' + id + '"'));
    }

    /** Writes one experiment for each channel model and waveform. The standard one has all the other plugins. */
    private static List<Path> writeExperiments(PluginCatalog catalog) throws IOException {
        List<String> estimators = new ArrayList<>(ids(catalog, PluginKind.JOINT_ESTIMATOR));
        ids(catalog, PluginKind.COARSE_ESTIMATOR)
                .forEach(id -> estimators.add("{id: em-turbo-bisvbi, label: after-" + id + ", coarse: " + id + "}"));
        Files.createDirectories(EXPERIMENTS);
        List<Path> files = new ArrayList<>();
        for (String channel : ids(catalog, PluginKind.CHANNEL_MODEL)) {
            String contestants = channel.equals("shared-scatterers")
                    ? "bounds: true\nestimators: " + estimators
                    : "estimators: [ls]";
            files.add(Files.writeString(
                    EXPERIMENTS.resolve(channel + ".yaml"), SMALL + "channel: " + channel + "\n" + contestants + "\n"));
        }
        for (String waveform : ids(catalog, PluginKind.WAVEFORM)) {
            files.add(Files.writeString(
                    EXPERIMENTS.resolve(waveform + ".yaml"), SLOT + "waveform: " + waveform + "\nestimators: [ls]\n"));
        }
        return files;
    }

    private static List<String> ids(PluginCatalog catalog, PluginKind<?> kind) {
        return catalog.all(kind).stream()
                .filter(LoaderParityTest::runsOnDefaults)
                .map(Plugin::id)
                .toList();
    }

    /** A plugin is excused only if it has a setting that starts empty, such as a path, and refuses to do without. */
    private static boolean runsOnDefaults(Plugin<?> plugin) {
        Provider provider = plugin.provider();
        if (provider.parameters().stream()
                .map(Parameter::defaultValue)
                .noneMatch(value -> value.equals("") || value.equals(List.of()))) {
            return true;
        }
        try {
            if (provider instanceof JointEstimatorProvider estimator) {
                estimator.create(Settings.defaults(provider)).close();
            } else if (provider instanceof ChannelModelProvider channel) {
                channel.create(Settings.defaults(provider));
            } else if (provider instanceof WaveformProvider waveform) {
                waveform.create(Settings.defaults(provider));
            }
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }

    private Path run(Path experiment, String loader) throws Exception {
        Path out = folder.resolve(loader).resolve(experiment.getFileName());
        Product.Finished finished =
                new Product(folder).run("run", experiment.toString(), "--loader", loader, "--out", out.toString());
        assertThat(finished.status()).as(finished.err()).isZero();
        return out;
    }

    private static List<String> figures(Path run) throws IOException {
        return Files.readAllLines(run.resolve("summary.csv")).stream()
                .skip(1)
                .filter(line -> !line.matches(".*,(runtime_s|cpu_time_s|allocated_bytes),.*"))
                .toList();
    }
}
