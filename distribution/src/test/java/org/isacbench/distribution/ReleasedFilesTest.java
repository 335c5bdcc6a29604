package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.NdArray;
import org.isacbench.frames.EstimateFile;
import org.isacbench.harness.experiment.FrameWaveforms;
import org.isacbench.harness.plugins.JpmsLoader;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.store.StoredRun;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each {@link Release} wrote still opens, and means the same. */
class ReleasedFilesTest {
    private static final String RELEASES = "org.isacbench.distribution.Release#all";
    private static final List<String> FORMATS = List.of(".npz", ".mat");
    private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+");

    /** 1 − 0.025^(1/10), the upper limit after no error in 10 trials. */
    private static final String NO_ERROR_LIMIT = "0.30849711";

    private static JpmsLoader loader;
    private static PluginCatalog builtIn;

    @TempDir
    Path folder;

    @BeforeAll
    static void loadWaveforms() throws IOException {
        loader = new JpmsLoader();
        builtIn = PluginCatalog.load(loader, List.of(Product.HOME.resolve("plugins")), Assertions::fail);
    }

    @AfterAll
    static void unload() throws IOException {
        loader.close();
    }

    static Stream<Release> withTraining() {
        return Release.having("training.npz");
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void drawsTheSameFrameFromTheExperimentFile(Release release) throws Exception {
        new Product(folder).succeed("simulate", release.file("study.yaml").toString(), "--trials", "1", "--out", "now");

        assertSameArrays(folder.resolve("now/frames/point-001-trial-00000.npz"), release.file("frame.npz"), 1e-9);
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void reportsTheSameFigures(Release release) throws Exception {
        List<String> tables = new ArrayList<>();
        for (Path file : filesIn(release.file("run"))) {
            String name = file.getFileName().toString();
            if (name.endsWith(".csv")) {
                tables.add(name);
            } else {
                Files.copy(file, folder.resolve(name));
            }
        }

        Product.Finished finished = new Product(folder).run("report", ".");

        assertThat(finished.out()).as(finished.err()).containsPattern("broken failed in (\\d+) of \\1 trials");
        assertThat(folder.resolve("report.html")).isNotEmptyFile();
        assertThat(tables).contains("summary.csv", "pairs.csv");
        for (String table : tables) {
            // Release 1.0.0 gave a rate without errors an interval of no width.
            List<String> expected = rounded(release.file("run/" + table)).stream()
                    .map(row -> row.replaceFirst("(,[sb]er,0),0,0,", "$1,0," + NO_ERROR_LIMIT + ","))
                    .map(row -> row.replaceFirst(
                            "^(\\d+,[sb]er,.*,0),0,0,", "$1,-" + NO_ERROR_LIMIT + "," + NO_ERROR_LIMIT + ","))
                    .toList();
            assertThat(rounded(folder.resolve(table))).containsAll(expected);
        }
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void readsAFrameWithItsTruthAndEstimate(Release release) throws IOException {
        for (String format : FORMATS) {
            Frame frame = frame(release.file("frame" + format));
            Estimate truth = estimate(release.file("truth" + format), frame);
            Path stored = release.file("estimate-1-" + release.estimator() + format);
            Estimate estimate = estimate(stored, frame);

            assertThat(unexplainedPower(frame, truth))
                    .isCloseTo(truth.noiseVariance().orElseThrow(), withinPercentage(15));
            assertThat(channelNmse(frame, estimate, truth))
                    .isCloseTo(storedChannelNmse(release, release.estimator()), withinPercentage(1e-9));
            assertThat(estimate.bitLlrs()).isPresent();
            assertThat(estimate.scattererCovariances().isPresent())
                    .isEqualTo(ArrayFiles.read(stored).containsKey("scatterer_covariances"));
        }
    }

    @ParameterizedTest
    @MethodSource("withTraining")
    void estimatesWithAStoredModel(Release release) throws Exception {
        String model = filesIn(release.file("run/models")).get(0).toString();
        Path file = release.file("frame.npz");

        new Product(folder)
                .succeed("estimate", file.toString(), "--estimator", "lmmse-trained", "--model", model, "--out", "now");

        Frame frame = frame(file);
        Estimate now = estimate(folder.resolve("now").resolve(EstimateFile.nameFor(file)), frame);
        // An estimator's figures may change a little between releases, but a misread model would ruin them.
        assertThat(channelNmse(frame, now, estimate(release.file("truth.npz"), frame)))
                .isCloseTo(storedChannelNmse(release, "lmmse-trained"), withinPercentage(25));
    }

    @ParameterizedTest
    @MethodSource("withTraining")
    void writesTheSameTrainingSet(Release release) throws Exception {
        for (String format : FORMATS) {
            String name = "training" + format;
            new Product(folder)
                    .succeed("simulate", release.file("study.yaml").toString(), "--training", "2", "--out", name);

            assertSameArrays(folder.resolve(name), release.file(name), 1e-5);
        }
    }

    /** A later release may add arrays. */
    private static void assertSameArrays(Path now, Path released, double tolerance) {
        Map<String, NdArray> arrays = ArrayFiles.read(now);
        assertThat(ArrayFiles.read(released))
                .containsKey("y")
                .allSatisfy((name, array) -> assertThat(arrays.get(name))
                        .as(name)
                        .usingRecursiveComparison()
                        .withEqualsForType(
                                (a, b) -> a.equals(b) || Math.abs(a - b) <= tolerance * Math.abs(b), Double.class)
                        .isEqualTo(array));
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    private static Frame frame(Path file) {
        return FrameWaveforms.read(file, builtIn, Assertions::fail);
    }

    private static Estimate estimate(Path file, Frame frame) {
        return EstimateFile.read(file, frame).build();
    }

    private static List<ComplexCube> bySymbol(Frame frame, Estimate estimate) {
        return estimate.channelBySymbol().orElse(Collections.nCopies(frame.symbols(), estimate.channel()));
    }

    private static double channelNmse(Frame frame, Estimate estimate, Estimate truth) {
        double error = 0;
        double energy = 0;
        for (int t = 0; t < frame.symbols(); t++) {
            ComplexCube actual = bySymbol(frame, truth).get(t);
            error += bySymbol(frame, estimate).get(t).squaredDistance(actual);
            energy += actual.energy();
        }
        return error / energy;
    }

    /** Drops the last digits, in which processors' logarithms differ. */
    private static List<String> rounded(Path table) throws IOException {
        return DECIMAL.matcher(Files.readString(table))
                .replaceAll(number -> new BigDecimal(number.group(), new MathContext(8))
                        .stripTrailingZeros()
                        .toPlainString())
                .lines()
                .toList();
    }

    private static double storedChannelNmse(Release release, String estimator) throws IOException {
        List<Double> found = new ArrayList<>();
        StoredRun.read(release.file("run")).forEach(result -> {
            if (result.trial() == 0
                    && result.estimator().equals(estimator)
                    && result.point().equals(Map.of("snr_db", 10.0))) {
                found.add(result.values().get("channel_nmse"));
            }
        });
        assertThat(found).hasSize(1);
        return found.get(0);
    }

    /** Returns the mean of |y - h(pilot + data)|², which is the noise only if every axis is read as it was written. */
    private static double unexplainedPower(Frame frame, Estimate truth) {
        double sum = 0;
        for (int t = 0; t < frame.symbols(); t++) {
            ComplexCube channel = bySymbol(frame, truth).get(t);
            for (int n = 0; n < frame.subcarriers(); n++) {
                for (int m = 0; m < frame.antennas(); m++) {
                    double re = frame.received().re(t, n, m);
                    double im = frame.received().im(t, n, m);
                    for (int k = 0; k < frame.users(); k++) {
                        double sentRe =
                                frame.pilots().re(t, n, k) + truth.data().re(t, n, k);
                        double sentIm =
                                frame.pilots().im(t, n, k) + truth.data().im(t, n, k);
                        re -= sentRe * channel.re(k, n, m) - sentIm * channel.im(k, n, m);
                        im -= sentRe * channel.im(k, n, m) + sentIm * channel.re(k, n, m);
                    }
                    sum += re * re + im * im;
                }
            }
        }
        return sum / (frame.symbols() * frame.subcarriers() * frame.antennas());
    }
}
