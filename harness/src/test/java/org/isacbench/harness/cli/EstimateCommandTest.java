package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.Settings;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.isacbench.arrays.TextArray;
import org.isacbench.frames.FrameFile;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateCommandTest extends CommandFixture {
    private Path frame;

    @BeforeEach
    void simulate() throws IOException {
        isacbench("simulate", experiment(SMALL + "trials: 2\nestimators: guess"), "--out", folder)
                .assertStatus(0);
        frame = folder.resolve("frames/point-000-trial-00000.npz");
    }

    private Finished estimate(Object... arguments) {
        return isacbench(Stream.concat(Stream.of("estimate", "--out", folder.resolve("out")), Stream.of(arguments))
                .toArray());
    }

    private Map<String, NdArray> estimated() {
        return ArrayFiles.read(folder.resolve("out").resolve(frame.getFileName()));
    }

    private Path changed(String name, NdArray replacement) {
        Map<String, NdArray> arrays = ArrayFiles.read(frame);
        arrays.compute(name, (key, old) -> replacement);
        Path file = folder.resolve("changed.npz");
        ArrayFiles.write(file, arrays);
        return file;
    }

    private static RealArray filled(double value, Integer... shape) {
        int size = Stream.of(shape).reduce(1, (a, b) -> a * b);
        return new RealArray(
                List.of(shape), DoubleStream.generate(() -> value).limit(size).toArray());
    }

    @Test
    void simulatesAndEstimatesInMatFiles() {
        isacbench("simulate", folder.resolve("study.yaml"), "--out", folder.resolve("mat"), "--format", "mat")
                .assertStatus(0);
        Path mat = folder.resolve("mat/frames/point-000-trial-00000.mat");
        assertThat(FrameFile.read(mat)).usingRecursiveComparison().isEqualTo(FrameFile.read(frame));

        estimate(mat, "--estimator", "guess").assertStatus(0);
        Map<String, NdArray> estimate = ArrayFiles.read(folder.resolve("out").resolve(mat.getFileName()));
        assertThat(estimate.get("channel").describe()).isEqualTo("2x16x4 complex");
        assertThat(estimate.get("runtime_s").describe()).isEqualTo("1x1 real");
    }

    @ParameterizedTest
    @CsvSource({"struct-v7.3.mat, struct-v7.3.mat", "group.h5, group.h5.mat"})
    void answersAnHdf5FrameWithALevel5File(String name, String answer) {
        estimate(Path.of("../libraries/frame-files/src/test/resources/saved", name), "--estimator", "guess")
                .assertStatus(0);

        try (ArrayFile file = ArrayFiles.open(folder.resolve("out").resolve(answer))) {
            assertThat(file.format()).isEqualTo("MAT v5 or v6");
            assertThat(file.read("channel").describe()).isEqualTo("1x4x2 complex");
        }
    }

    @Test
    void writesAnEstimateNamedLikeTheFrame() {
        estimate(frame, "--estimator", "guess", "--set", "coarse.beams=6").assertStatus(0);

        assertThat(estimated())
                .containsOnlyKeys("format_version", "channel", "data", "iterations", "runtime_s", "unchecked");
        assertThat(estimated().get("channel").describe()).isEqualTo("2x16x4 complex");
        assertThat(((RealArray) estimated().get("iterations")).values()).containsExactly(6);

        estimate(frame, "--estimator", "guess", "--set", "coarse=other-grid").assertStatus(0);
        assertThat(((RealArray) estimated().get("iterations")).values()).containsExactly(1);
    }

    @Test
    void simulatedFilesHoldTheTrialsFrameAndKeepItsTruthApart() {
        Scenario scenario = Scenario.of(Map.of(
                "users",
                2,
                "array_shape",
                List.of(2, 2),
                "subcarriers",
                16,
                "pilots_per_user",
                2,
                "data_subcarriers",
                8));
        ChannelModelProvider provider =
                (ChannelModelProvider) plugins.load(null).get(0).provider();
        SimulatedFrame drawn =
                FrameSynthesizer.synthesize(scenario, provider.create(Settings.defaults(provider)), 1, 0);

        assertThat(FrameFile.read(frame))
                .usingRecursiveComparison()
                .ignoringFields("layout.symbolDurationS")
                .isEqualTo(drawn.frame());
        assertThat(ArrayFiles.read(frame)).doesNotContainKeys("channel", "data", "noise_variance");
        ComplexArray channel =
                (ComplexArray) ArrayFiles.read(folder.resolve("truth").resolve(frame.getFileName()))
                        .get("channel");
        assertThat(channel.im()).isEqualTo(drawn.truth().channel().imaginaryParts());
    }

    @ParameterizedTest
    @ValueSource(strings = {"format_version", "modulation"})
    void doesWithoutOptionalArrays(String name) {
        estimate(changed(name, null), "--estimator", "guess").assertStatus(0);
    }

    static Stream<Arguments> malformedFrames() {
        return Stream.of(
                Arguments.of("pilots", null, "'pilots': is missing"),
                Arguments.of("y", filled(Double.NaN, 3, 16, 4), "y[0,0,0] (from 0) is NaN"),
                Arguments.of("y", filled(1, 3, 16, 5), "y is 3x16x5 but array_shape gives 4 antennas"),
                Arguments.of("y", filled(1, 192), "must be symbols x subcarriers x antennas"),
                Arguments.of("pilots", filled(1, 3, 15, 2), "pilots is 3x15x2 but y is 3x16x4"),
                Arguments.of("array_shape", RealArray.vector(2.5, 2), "array_shape must be two whole numbers"),
                Arguments.of("carrier_hz", TextArray.scalar("high"), "carrier_hz is"),
                Arguments.of(
                        "user_position_prior",
                        filled(1, 3, 2),
                        "user_position_prior is 3x2 real but must be users x 3"),
                Arguments.of("region", filled(1, 3, 3), "region has 3 rows"),
                Arguments.of("modulation", TextArray.scalar("8psk"), "modulation '8psk' is unknown"),
                Arguments.of("format_version", RealArray.scalar(4), "format_version is 4"));
    }

    @ParameterizedTest
    @MethodSource("malformedFrames")
    void namesAMalformedFrameInOneLineAndDoesTheOthers(String name, NdArray replacement, String message) {
        estimate(changed(name, replacement), frame, "--estimator", "guess").assertRefused("changed.npz: ", message);

        assertThat(estimated()).containsKey("channel");
        assertThat(folder.resolve("out/changed.npz")).doesNotExist();
    }

    @Test
    void refusesWhatItCannotDoSafely() {
        estimate(frame, "--estimator", "oracle").assertRefused("oracle needs side information (channel)");
        estimate(frame, "--estimator", "guess", "--set", "coarse.beam=2")
                .assertRefused("--set coarse.beam=2", "'beams'?");
        estimate(frame, "--estimator", "guess", "--set", "beams").assertRefused("KEY=VALUE");
        estimate(frame, folder.resolve("truth").resolve(frame.getFileName()), "--estimator", "guess")
                .assertRefused("would both be written");
        isacbench("estimate", frame, "--estimator", "guess", "--out", frame.getParent())
                .assertRefused("would overwrite");
        isacbench("simulate", folder.resolve("study.yaml"), "--out", folder).assertRefused("already has frames/");
    }

    @Test
    void reportsAFailedEstimate() {
        Finished finished = estimate(frame, "--estimator", "faulty");

        finished.assertStatus(1);
        assertThat(finished.err()).hasLineCount(1).contains(frame.toString(), "singular matrix");
    }
}
