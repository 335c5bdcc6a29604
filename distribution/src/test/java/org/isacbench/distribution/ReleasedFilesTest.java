package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.frames.EstimateFile;
import org.isacbench.frames.FrameFile;
import org.isacbench.harness.store.StoredRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What release 1.0.0 wrote still opens. These files stand for users' own, so never write them again. They are the run of
 * study.yaml, and the replay of its trial 0 at 10 dB.
 */
class ReleasedFilesTest {
    private static final Path RELEASE =
            Path.of("src/test/resources/releases/1.0.0").toAbsolutePath();
    private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+");

    /** 1 − 0.025^(1/10), the upper limit after no error in 10 trials. */
    private static final String NO_ERROR_LIMIT = "0.30849711";

    @TempDir
    Path folder;

    @Test
    void acceptsTheExperimentFile() throws Exception {
        Product.Finished finished = new Product(folder)
                .run("simulate", RELEASE.resolve("study.yaml").toString(), "--trials", "1", "--out", "frames");

        assertThat(finished.status()).as(finished.err()).isZero();
    }

    @Test
    void reportsTheSameFigures() throws Exception {
        Path stored = RELEASE.resolve("run");
        for (String name : List.of("run.json", "trials.jsonl")) {
            Files.copy(stored.resolve(name), folder.resolve(name));
        }

        Product.Finished finished = new Product(folder).run("report", ".");

        assertThat(finished.out()).as(finished.err()).contains("broken failed in 20 of 20 trials");
        assertThat(folder.resolve("report.html")).isNotEmptyFile();
        for (String table : List.of("summary.csv", "pairs.csv")) {
            // Release 1.0.0 gave a rate without errors an interval of no width.
            List<String> expected = rounded(stored.resolve(table)).stream()
                    .map(row -> row.replaceFirst("(,[sb]er,0),0,0,", "$1,0," + NO_ERROR_LIMIT + ","))
                    .map(row -> row.replaceFirst(
                            "^(\\d+,[sb]er,.*,0),0,0,", "$1,-" + NO_ERROR_LIMIT + "," + NO_ERROR_LIMIT + ","))
                    .toList();
            assertThat(rounded(folder.resolve(table))).containsAll(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {".npz", ".mat"})
    void readsAFrameWithItsTruthAndEstimate(String extension) throws IOException {
        Frame frame = FrameFile.read(RELEASE.resolve("frame" + extension));
        Estimate truth =
                EstimateFile.read(RELEASE.resolve("truth" + extension), frame).build();
        Estimate estimate = EstimateFile.read(RELEASE.resolve("estimate-1-marginal-ml" + extension), frame)
                .build();

        assertThat(unexplainedPower(frame, truth))
                .isCloseTo(truth.noiseVariance().orElseThrow(), withinPercentage(15));
        assertThat(estimate.channel().squaredDistance(truth.channel())
                        / truth.channel().energy())
                .isCloseTo(storedChannelNmse(), withinPercentage(1e-9));
        assertThat(estimate.bitLlrs()).isPresent();
        assertThat(estimate.scattererCovariances().orElseThrow()).hasSize(1);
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

    private static double storedChannelNmse() throws IOException {
        List<Double> found = new ArrayList<>();
        StoredRun.read(RELEASE.resolve("run")).forEach(result -> {
            if (result.trial() == 0
                    && result.estimator().equals("marginal-ml")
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
            for (int n = 0; n < frame.subcarriers(); n++) {
                for (int m = 0; m < frame.antennas(); m++) {
                    double re = frame.received().re(t, n, m);
                    double im = frame.received().im(t, n, m);
                    for (int k = 0; k < frame.users(); k++) {
                        double sentRe =
                                frame.pilots().re(t, n, k) + truth.data().re(t, n, k);
                        double sentIm =
                                frame.pilots().im(t, n, k) + truth.data().im(t, n, k);
                        re -= sentRe * truth.channel().re(k, n, m)
                                - sentIm * truth.channel().im(k, n, m);
                        im -= sentRe * truth.channel().im(k, n, m)
                                + sentIm * truth.channel().re(k, n, m);
                    }
                    sum += re * re + im * im;
                }
            }
        }
        return sum / (frame.symbols() * frame.subcarriers() * frame.antennas());
    }
}
