package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginJar;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.store.ModelFile;
import org.isacbench.harness.store.ResultLines;
import org.junit.jupiter.api.Test;

class TrainingTest extends CommandFixture {
    private static final String SWEEP = SMALL + COLD + "trials: 2\nsweep: {snr_db: [0, 5], channel.power: [1, 4]}\n";
    private static final String ONE_POINT = SMALL + COLD + "trials: 2\n";
    private static final String LEARNER = "estimators: [learner]\n";

    private final FakeLearners learners = new FakeLearners();

    /** The fakes, with a trained estimator. Another JVM makes one by its name. */
    public static final class Loader implements PluginLoader {
        private final FakeLearners learners;

        public Loader() {
            this(new FakeLearners());
        }

        Loader(FakeLearners learners) {
            this.learners = learners;
        }

        @Override
        public List<Plugin<?>> load(PluginJar jar) {
            return Stream.concat(new FakePlugins().load(jar).stream(), learners.in(jar).stream())
                    .toList();
        }

        @Override
        public void close() {}
    }

    @Override
    PluginLoader loader() {
        return new Loader(learners);
    }

    private List<Path> models(String run) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(run).resolve("models"))) {
            return files.sorted().toList();
        }
    }

    private Finished runIn(String name, Object... options) {
        return isacbench(Stream.concat(
                        Stream.of("run", folder.resolve("study.yaml"), "--out", folder.resolve(name)),
                        Stream.of(options))
                .toArray());
    }

    @Test
    void aModelIsMadeOnceForEachPointThatNeedsItsOwn() throws IOException {
        Finished first = run(SWEEP + "estimators: [learner, {id: learner, label: half, gain: 0.5}]");

        first.assertStatus(0);
        assertThat(learners.trainings).hasValue(2);
        assertThat(first.out()).contains("learner § was trained: 2 models from 6 frames", "run time leaves out");
        assertThat(output("report.html")).contains("half § was trained");
        assertThat(isacbench("report", folder.resolve("out")).out()).contains("learner § was trained");

        run(SWEEP + LEARNER, "--trials", 3).assertStatus(0);
        assertThat(learners.trainings).hasValue(2);

        run(SWEEP + "estimators: [{id: learner, frames: 4}]").assertRefused("frames was 3");
        assertThat(runIn("out", "--recompute").out()).contains("2 models from 8 frames");
        assertThat(learners.trainings).hasValue(4);
    }

    @Test
    void shardsThreadsAndOtherJvmsAgree() throws IOException {
        run(SWEEP + LEARNER, "--threads", 1).assertStatus(0);
        runIn("one", "--shard", "1/2", "--threads", 3).assertStatus(0);
        runIn("two", "--shard", "2/2", "--isolate", "--threads", 1).assertStatus(0);

        Finished merge =
                isacbench("merge", folder.resolve("one"), folder.resolve("two"), "--out", folder.resolve("both"));

        merge.assertStatus(0);
        assertThat(merge.out()).contains("2 models from 6 frames");
        assertThat(figuresButCosts("both")).isEqualTo(figuresButCosts("out"));
        assertThat(models("both"))
                .map(Path::getFileName)
                .isEqualTo(models("out").stream().map(Path::getFileName).toList());
    }

    @Test
    void resultsOfDifferentModelsAreNeverMixed() throws IOException {
        experiment(ONE_POINT + "estimators: [{id: learner, fault: varies}]");
        runIn("one", "--shard", "1/2").assertStatus(0);
        runIn("two", "--shard", "2/2").assertStatus(0);

        isacbench("merge", folder.resolve("one"), folder.resolve("two"), "--out", folder.resolve("both"))
                .assertRefused("different models of 'learner'");

        Path model = models("one").get(0);
        Files.copy(
                model, Files.createDirectories(folder.resolve("three/models")).resolve(model.getFileName()));
        runIn("three", "--shard", "2/2").assertStatus(0);
        isacbench("merge", folder.resolve("one"), folder.resolve("three"), "--out", folder.resolve("both"))
                .assertStatus(0);

        Files.writeString(model, "0", StandardOpenOption.APPEND);
        runIn("one").assertRefused(model + " is damaged");
        Files.delete(model);
        Finished retrained = runIn("one");
        retrained.assertStatus(2);
        assertThat(retrained.err()).contains("is not the model that the results of 'learner' were computed with");
    }

    @Test
    void aFailedTrainingFailsOnlyItsOwnTrials() throws IOException {
        Finished run = run(SWEEP + "estimators: [oracle, {id: learner, fault: throws}]");

        run.assertStatus(1);
        assertThat(learners.trainings).hasValue(2);
        assertThat(run.out()).contains("training failed: IllegalStateException: the loss diverged");
        assertThat(output("trials.jsonl").lines().filter(line -> line.contains("training failed")))
                .hasSize(8)
                .allMatch(line -> line.contains("learner"));
    }

    @Test
    void anInterruptEndsTheTrainingAndStoresNoModel() throws Exception {
        experiment(ONE_POINT + "estimators: [{id: learner, fault: hangs}]");
        Thread running = new Thread(() -> runIn("out"));
        running.start();
        assertThat(learners.hanging.await(30, TimeUnit.SECONDS)).isTrue();

        running.interrupt();
        running.join();

        assertThat(learners.released.await(30, TimeUnit.SECONDS)).isTrue();
        assertThat(folder.resolve("out/models")).doesNotExist();
    }

    @Test
    void storedChannelsDoNotReachTrainingInSilence() throws IOException {
        run(ONE_POINT + LEARNER + "channel: {id: shelf}").assertRefused("study.yaml:", "forTraining");

        Files.writeString(folder.resolve("bank.txt"), "");
        assertThat(run(ONE_POINT + LEARNER + "channel: {id: shelf, bank: bank.txt}")
                        .err())
                .contains("warning: shelf reads a file", "trained on the test's");
    }

    @Test
    void moreTrialsOutdateAModelOfTheChannelsThatTheyReach() throws IOException {
        run(ONE_POINT + LEARNER + "channel: {id: shelf, splits: true}").assertStatus(0);
        assertThat(ModelFile.read(models("out").get(0)).bytes())
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("3.0 4.0 5.0");

        runIn("out", "--trials", 3).assertRefused("the number of trials", "was 2 and is now 3");
        runIn("out", "--trials", 3, "--recompute").assertStatus(0);
        assertThat(learners.trainings).hasValue(2);
    }

    @Test
    void aTrainingSetWarnsThatMoreTrialsWouldReachIt() throws IOException {
        Finished made = isacbench(
                "simulate",
                experiment(ONE_POINT + "channel: {id: shelf, splits: true}"),
                "--training",
                1,
                "--out",
                folder);

        made.assertStatus(0);
        assertThat(made.err()).contains("that 2 trials leave", "training_drops");
    }

    @Test
    void replayTuneAndDryRunWork() throws IOException {
        Finished dry = run(ONE_POINT + LEARNER, "--dry-run");
        dry.assertStatus(0);
        assertThat(dry.err()).contains("Models to train first: 1");
        assertThat(folder.resolve("out")).doesNotExist();

        runIn("out").assertStatus(0);
        TrialResult stored =
                ResultLines.parse(output("trials.jsonl").lines().findFirst().orElseThrow());
        Path study = folder.resolve("study.yaml");
        for (Finished replay : List.of(
                isacbench("replay", study, "--trial", stored.trial()),
                isacbench("replay", folder.resolve("out"), "--trial", stored.trial()))) {
            assertThat(ResultLines.parse(replay.out().strip()).values())
                    .containsEntry(Metric.CHANNEL_NMSE.field(), stored.values().get(Metric.CHANNEL_NMSE.field()));
        }
        assertThat(learners.trainings).hasValue(2);

        isacbench("tune", study, "--out", folder.resolve("tuned"), "--evaluations", 3)
                .assertStatus(0);
        assertThat(learners.trainings).hasValue(3);
    }

    @Test
    void estimateTakesAStoredModel() throws IOException {
        run(ONE_POINT + "estimators: [{id: learner, frames: 5}]").assertStatus(0);
        isacbench("replay", folder.resolve("study.yaml"), "--trial", 0, "--out", folder.resolve("one"))
                .assertStatus(0);
        Path frame = folder.resolve("one/frame.npz");
        Path model = models("out").get(0);
        Path out = folder.resolve("estimates");

        isacbench("estimate", frame, "--out", out, "--estimator", "learner")
                .assertRefused("needs a trained model", "--model");
        isacbench("estimate", frame, "--out", out, "--estimator", "guess", "--model", model)
                .assertRefused("is a model of learner");
        isacbench("estimate", frame, "--out", out, "--estimator", "learner", "--model", frame)
                .assertRefused("is damaged");
        isacbench("estimate", frame, "--out", out, "--estimator", "learner", "--model", model, "--set", "frames=3")
                .assertRefused("trained with frames=5");
        isacbench("estimate", frame, "--out", out, "--estimator", "learner", "--model", model, "--set", "gain=2")
                .assertStatus(0);
        assertThat(out.resolve("frame.npz")).exists();
    }
}
