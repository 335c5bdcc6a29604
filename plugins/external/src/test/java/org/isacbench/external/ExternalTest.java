package org.isacbench.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.isacbench.api.Covariance;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Trainer;
import org.isacbench.api.TrainingFrame;
import org.isacbench.api.TrainingRequest;
import org.isacbench.api.Truth;
import org.isacbench.channels.SharedScatterersProvider;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExternalTest {
    private static final Path EXAMPLES = Path.of("../../examples").toAbsolutePath();
    private static final boolean HAS_PYTHON = succeeds("python3", "-c", "import numpy");
    private static final Frame FRAME = frame(2);

    @TempDir
    Path folder;

    private static boolean succeeds(String... command) {
        try {
            return new ProcessBuilder(command).start().waitFor() == 0;
        } catch (IOException | InterruptedException e) {
            return false;
        }
    }

    private static void require(boolean present, String what) {
        if (!present) {
            System.err.println("Skipped: this test needs " + what);
        }
        assumeTrue(present, "needs " + what);
    }

    private static Frame frame(int users) {
        return drawn(users).frame();
    }

    private static SimulatedFrame drawn(int users) {
        Scenario scenario = Scenario.of(Map.of(
                "users",
                users,
                "array_shape",
                List.of(3, 2),
                "subcarriers",
                16,
                "pilots_per_user",
                4,
                "data_subcarriers",
                8));
        SharedScatterersProvider channel = new SharedScatterersProvider();
        return FrameSynthesizer.synthesize(scenario, channel.create(Settings.defaults(channel)), 1, 0);
    }

    private static JointEstimator create(Map<String, ?> settings) {
        ExternalProvider provider = new ExternalProvider();
        return provider.create(Settings.of(provider.parameters(), settings));
    }

    /** Serves a function that runs a statement on its first call ever, and otherwise returns zeros. */
    private JointEstimator python(String statement, Map<String, ?> more) throws IOException {
        require(HAS_PYTHON, "python3 with NumPy");
        Files.writeString(folder.resolve("mine.py"), """
                import os, pathlib, subprocess, time, numpy as np
                def estimate(frame, options):
                    result = {"channel": np.zeros((2, 16, 6)), "data": 0 * frame["pilots"], "iterations": os.getpid()}
                    if not os.path.exists("exchange"):
                        pathlib.Path("exchange").write_text(os.environ["ISACBENCH_EXCHANGE"])
                        print("last words")
                        STATEMENT
                    return result
                """.replace("STATEMENT", statement));
        Map<String, Object> settings = new HashMap<>(more);
        settings.put("command", List.of("python3", "-B", EXAMPLES + "/python/isacbench_adapter.py", "mine.py"));
        settings.put("folder", folder);
        return create(settings);
    }

    private static Estimate estimate(JointEstimator estimator, Frame frame) {
        return estimator.estimate(EstimationRequest.builder(frame).build());
    }

    @Test
    void keepsOneChildWhateverItPrintsAndRemovesItsFiles() throws IOException {
        try (JointEstimator estimator = python("os.write(1, b'done 0\\n\\xff' * 100000)", Map.of())) {
            assertThat(estimate(estimator, FRAME).iterations())
                    .isEqualTo(estimate(estimator, FRAME).iterations());
        }
        assertThat(Path.of(Files.readString(folder.resolve("exchange")))).doesNotExist();
    }

    @Test
    void onlyAProgramWithCapabilitiesHearsOfDoppler() throws IOException {
        Frame.Builder moving =
                Frame.builder(FRAME.received(), FRAME.layout(), 30e3).maxDopplerHz(70);
        String statement = "assert frame['max_doppler_hz'] == 70 and 'array_shape' not in frame;"
                + " result['channel_by_symbol'] = np.ones((len(frame['y']), 2, 16, 6))";
        try (JointEstimator estimator = python(statement, Map.of("capabilities", List.of("varying-channel")))) {
            assertThat(estimate(estimator, moving.build()).channelBySymbol().orElseThrow())
                    .hasSize(FRAME.symbols());
        }

        Files.delete(folder.resolve("exchange"));
        moving.array(FRAME.array()).carrierHz(3.5e9).priors(FRAME.priors());
        statement =
                "result['noise_variance'] = np.load(os.environ['ISACBENCH_EXCHANGE'] + '/frame.npz')['format_version']";
        try (JointEstimator estimator = python(statement, Map.of())) {
            assertThat(estimate(estimator, moving.build()).noiseVariance()).hasValue(1);
        }
        assertThatThrownBy(() -> create(Map.of("command", "true", "capabilities", "doppler")))
                .hasMessageContaining("varying-channel");
    }

    @Test
    void passesOptionsAndReadsTheOptionalParts() throws IOException {
        String statement = "assert options == {'n': 3, 'x': 1e-5, 'on': 1, 'word': '$HOME; é'}, options;"
                + "result.update(scatterers=[[1, 2, 3]], scatterer_covariances=[np.diag([4, 5, 6])], time_offsets=[7, 8])";
        Map<String, String> options = Map.of("n", "3", "x", "1e-5", "on", "true", "word", "$HOME; é");
        try (JointEstimator estimator = python(statement, Map.of("options", options))) {
            Estimate estimate = estimate(estimator, FRAME);

            assertThat(estimate.scatterers()).contains(List.of(new Position(1, 2, 3)));
            assertThat(estimate.scattererCovariances()).contains(List.of(new Covariance(4, 0, 0, 5, 0, 6)));
            assertThat(estimate.timeOffsetsS()).contains(List.of(7.0, 8.0));
            assertThat(estimate.runtimeS()).isPresent();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 / 0                               | ZeroDivisionError
            os._exit(7)                         | exit status 7
            time.sleep(60)                      | no answer within 2.0 s
            result["channel"] = frame["y"]      | channel is 3x16x6 but must be 2x16x6
            result.clear()                      | has nothing to score
            """)
    void failsWithTheLastOutputAndThenStartsAfresh(String statement, String message) throws IOException {
        try (JointEstimator estimator = python(statement, Map.of("timeout_s", 2))) {
            assertThatThrownBy(() -> estimate(estimator, FRAME))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContainingAll(message, "last words");
            assertThat(estimate(estimator, FRAME).channel().shape()).isEqualTo(FRAME.channelShape());
        }
    }

    @Test
    void cancellingEndsTheChildAndItsChildren() throws Exception {
        String statement = "pid = subprocess.Popen(['sleep', '60']).pid; pathlib.Path('pid').write_text(str(pid));"
                + "os.mkdir('cancel'); time.sleep(60)";
        try (JointEstimator estimator = python(statement, Map.of())) {
            EstimationRequest request = EstimationRequest.builder(FRAME)
                    .cancelledWhen(() -> Files.exists(folder.resolve("cancel")))
                    .build();
            assertThatThrownBy(() -> estimator.estimate(request)).isInstanceOf(CancellationException.class);

            // A process that has ended has no command, even while nobody has collected it.
            Optional<ProcessHandle> grandchild =
                    ProcessHandle.of(Long.parseLong(Files.readString(folder.resolve("pid"))));
            for (int i = 0;
                    i < 100 && grandchild.flatMap(p -> p.info().command()).isPresent();
                    i++) {
                Thread.sleep(50);
            }
            assertThat(grandchild.flatMap(p -> p.info().command())).isEmpty();
        }
    }

    @Test
    void aProgramOfProtocolOneStillEstimatesButCannotTrain() {
        require(HAS_PYTHON, "python3 with NumPy");
        List<String> command = List.of("python3", "-c", """
                import os, time, numpy as np
                os.chdir(os.environ["ISACBENCH_EXCHANGE"])
                open("reply-0", "w").write("ready 1 npz\\n")
                while not (os.path.exists("request-1") and open("request-1").read().endswith("\\n")):
                    time.sleep(0.01)
                np.savez("estimate", channel=np.zeros((2, 16, 6)), iterations=int(open("request-1").read()))
                open("reply-1", "w").write("done 0.25\\n")
                time.sleep(60)
                """);
        try (JointEstimator estimator = create(Map.of("command", command))) {
            Estimate estimate = estimate(estimator, FRAME);

            assertThat(estimate.iterations()).hasValue(new SplittableRandom(0).nextInt(Integer.MAX_VALUE));
            assertThat(estimate.runtimeS()).hasValue(0.25);
            assertThat(estimate.cpuTimeS()).isEmpty();
        }
        assertThatThrownBy(() -> train(trainer(Map.of("command", command, "training_frames", 1))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("protocol 1");
    }

    private static Trainer trainer(Map<String, ?> settings) {
        ExternalProvider provider = new ExternalProvider();
        return provider.trainer(Settings.of(provider.parameters(), settings)).orElseThrow();
    }

    /** Frame i has i + 1 users. */
    private static byte[] train(Trainer trainer) {
        return trainer.train(new TrainingRequest(
                trainer.frames(),
                index -> new TrainingFrame(
                        drawn(index + 1).frame(), drawn(index + 1).truth()),
                new SplittableRandom(1),
                () -> false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "octave"})
    void trainsIteratesAndGetsListsAndSideInformation(String language) throws IOException {
        boolean python = language.equals("python");
        require(python ? HAS_PYTHON : succeeds("octave-cli", "--version"), language);
        Files.writeString(folder.resolve("mine.py"), """
                def train(frames, options):
                    return {"users": sum(len(truth["channel"]) for frame, truth in frames)}
                def estimate(frame, options):
                    breakpoint()
                    assert options["grid"] == [[1, 2.5], [3, 4]] and options["names"] == ["a", "bc"]
                    for step in range(options["grid"][1][0]):
                        yield {"channel": frame["channel"] * step, "iterations": options["model"]["users"], "scatterer": 1}
                """);
        Files.writeString(folder.resolve("learn.m"), """
                function users = learn(frames, options)
                users = 0;
                for i = 1:frames.count
                    [~, truth] = frames.get(i);
                    users = users + size(truth.channel, 1);
                end
                """);
        Files.writeString(folder.resolve("apply.m"), """
                function result = apply(frame, options)
                assert(isequal(options.grid, [1, 2.5; 3, 4]) && isequal(options.names, {'a', 'bc'}));
                for i = 1:options.grid(2, 1)
                    result(i) = struct('channel', frame.channel * (i - 1), 'iterations', options.model, 'scatterer', 1);
                end
                """);
        List<String> command = python
                ? List.of("python3", "-B", EXAMPLES + "/python/isacbench_adapter.py", "mine.py")
                : List.of(
                        "octave-cli",
                        "--norc",
                        "--no-history",
                        "--path",
                        EXAMPLES + "/matlab",
                        "--eval",
                        "isacbench_serve(@apply, @learn)");
        Map<String, ?> options = Map.of("grid", List.of(List.of(1, 2.5), List.of(3, 4)), "names", List.of("a", "bc"));
        Trainer trainer = trainer(Map.of(
                "command",
                command,
                "folder",
                folder,
                "options",
                options,
                "training_frames",
                3,
                "side_information",
                "channel"));
        Truth truth = drawn(2).truth();
        List<Double> energies = new ArrayList<>();
        Set<String> warnings = new HashSet<>();
        EstimationRequest.Builder request = EstimationRequest.builder(FRAME)
                .sideInformation(SideInformation.of(truth, Set.of(SideInformation.Kind.CHANNEL)))
                .onWarning(warnings::add);

        byte[] model = train(trainer);
        try (JointEstimator estimator = trainer.create(model)) {
            Estimate unwatched = estimator.estimate(request.build());
            estimator.estimate(request.onIteration(
                            step -> energies.add(step.get().channel().energy()))
                    .build());

            assertThat(unwatched.channel().squaredDistance(truth.channel().scaled(2)))
                    .isZero();
            assertThat(unwatched.iterations()).hasValue(1 + 2 + 3);
            assertThat(unwatched.cpuTimeS()).isPresent();
        }
        assertThat(energies)
                .containsExactly(
                        0.0, truth.channel().energy(), 4 * truth.channel().energy());
        assertThat(warnings).singleElement().asString().contains("did you mean 'scatterers'");
        assertThat(train(trainer)).isEqualTo(model);
    }

    @Test
    void refusesWhatCannotStart() {
        assertThatThrownBy(() -> create(Map.of()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("needs a command");
        assertThatThrownBy(() -> create(Map.of("command", "python3 mine.py")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("as a list");
        assertThatThrownBy(() -> create(Map.of("command", "true", "options", Map.of("x", List.of(1, List.of(2))))))
                .hasMessageContaining("rows of different lengths");
        require(HAS_PYTHON, "python3 with NumPy");
        assertThatThrownBy(() -> create(
                        Map.of("command", List.of("python3", "-c", "import sys; sys.exit(sys.argv[1])", "$HOME *"))))
                .hasMessageContainingAll("failed to start", "$HOME *");
    }

    @Test
    void theExamplesAgreeEvenWhenMatlabDropsTheUserAxis() {
        require(HAS_PYTHON && succeeds("octave-cli", "--version"), "python3 with NumPy, and octave-cli");
        List<String> pythonCommand = List.of("python3", "-B", "isacbench_adapter.py", "my_estimator.py");
        List<String> octaveCommand =
                List.of("octave-cli", "--norc", "--no-history", "--eval", "isacbench_serve(@my_estimator)");
        try (JointEstimator python = create(Map.of("command", pythonCommand, "folder", EXAMPLES.resolve("python")));
                JointEstimator octave =
                        create(Map.of("command", octaveCommand, "folder", EXAMPLES.resolve("matlab")))) {
            for (Frame frame : List.of(FRAME, frame(1))) {
                Estimate expected = estimate(python, frame);
                Estimate actual = estimate(octave, frame);

                assertThat(actual.channel().squaredDistance(expected.channel()))
                        .isLessThan(1e-20 * expected.channel().energy());
                assertThat(actual.data().squaredDistance(expected.data()))
                        .isLessThan(1e-20 * expected.data().energy());
            }
        }
    }
}
