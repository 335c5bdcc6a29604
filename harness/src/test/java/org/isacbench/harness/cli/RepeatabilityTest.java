package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** No figure but the costs depends on how a run was carried out. */
class RepeatabilityTest extends CommandFixture {
    private static final String STUDY = SMALL + """
            trials: 7
            bounds: true
            convergence: true
            sweep: {snr_db: [-5, 0]}
            estimators: [guess, oracle]
            """;

    private Finished runInto(String name, String yaml, Object... options) throws IOException {
        return isacbench(
                Stream.concat(Stream.of("run", experiment(yaml), "--out", folder.resolve(name)), Stream.of(options))
                        .toArray());
    }

    private Finished merge(String... names) {
        return isacbench(Stream.of(
                        Stream.of("merge"),
                        Stream.of(names).map(folder::resolve),
                        Stream.of("--out", folder.resolve("out")))
                .flatMap(words -> words)
                .toArray());
    }

    @Test
    void threadsShardsAndOtherEstimatorsChangeNoFigure() throws IOException {
        runInto("one", STUDY, "--threads", 1).assertStatus(0);
        runInto("two", STUDY, "--threads", 2).assertStatus(0);
        for (int shard = 1; shard <= 3; shard++) {
            runInto("s" + shard, STUDY, "--shard", shard + "/3").assertStatus(0);
        }
        runInto("more", STUDY.replace("[guess,", "[{id: guess, label: rival}, guess,"))
                .assertStatus(0);

        assertThat(merge("s3", "s1").err()).contains("unfinished, with 12 of its results missing");
        assertThat(merge("s3", "s2", "s1").err()).isEmpty();

        assertThat(output("trials.jsonl")).hasLineCount(7 * 2 * 3);
        assertThat(figuresButCosts("two")).hasSizeGreaterThan(20).isEqualTo(figuresButCosts("one"));
        assertThat(figuresButCosts("out")).isEqualTo(figuresButCosts("one"));
        assertThat(figuresButCosts("more")).containsAll(figuresButCosts("one").subList(0, 20));
        assertThat(run(STUDY).err()).contains("42 of 42");
        // The scene and the estimator's stream are shared along the sweep, and this estimator ignores the noise.
        assertThat(value("-5,guess,channel_nmse_db")).isEqualTo(value("0,guess,channel_nmse_db"));
    }

    @Test
    void mergeJoinsRunsAndDetectsDuplicatesAndMismatches() throws IOException {
        String study = SMALL + "trials: 2\nestimators: [oracle]\n";
        runInto("a", study).assertStatus(0);
        runInto("b", study.replace("[oracle]", "[guess, oracle]")).assertStatus(0);
        runInto("c", study.replace("[oracle]", "[{id: oracle, gain: 1.1}]")).assertStatus(0);

        merge("a", "c").assertRefused("do not match", "estimator 'oracle': gain was 0.9 and is now 1.1");
        merge("a", "nowhere").assertRefused("nowhere has no run.json");
        assertThat(folder.resolve("out")).doesNotExist();
        assertThat(merge("a", "b").err()).contains("duplicates 2 of the results");
        assertThat(output("trials.jsonl")).hasLineCount(4);

        Path journal = folder.resolve("b/trials.jsonl");
        Files.writeString(
                journal, Files.readString(journal).replace("\"missed_scatterers\":1.0", "\"missed_scatterers\":2.0"));
        merge("a", "b").assertRefused("of 'oracle' with another outcome");
    }

    @Test
    void aPointStopsAtTheSameCountHoweverItIsRun() throws IOException {
        String study = SMALL + COLD + """
                trials: 70
                stop: {width: 0.25}
                sweep: {channel.power: [0.05, 9]}
                estimators: [guess]
                """;
        Finished finished = runInto("one", study, "--threads", 1);
        assertThat(plugins.estimates).hasValue(70 + 30);
        runInto("two", study, "--threads", 2).assertStatus(0);
        runInto("s1", study, "--shard", "1/2").assertStatus(0);
        runInto("s2", study, "--shard", "2/2").assertStatus(0);
        merge("s1", "s2").assertStatus(0);

        assertThat(finished.err())
                .contains("=0.05 did not reach the target width in 70", "=9 reached the target width in 30");
        assertThat(figuresButCosts("two")).isEqualTo(figuresButCosts("one"));
        assertThat(figuresButCosts("out")).isEqualTo(figuresButCosts("one"));
        assertThat(output("report.html"))
                .contains("30 to 70 trials", "=9 reached the target width", "width: 0.25")
                .doesNotContain("unfinished");
        assertThat(runInto("one", study, "--dry-run").out()).contains("0 of 140 results");
    }

    @Test
    void aShardMayBeEmptyButMustExist() throws IOException {
        run(STUDY, "--shard", "9/9").assertStatus(0);
        for (String shard : List.of("0/4", "5/4", "1", "a/b")) {
            run(STUDY, "--shard", shard).assertRefused("--shard must be I/N");
        }
    }

    @Test
    void sparkIsRefusedWithTheRemedyWhereItIsNotInstalled() throws IOException {
        run(STUDY, "--spark", "local[2]").assertRefused("has no Spark", "mvn -Pspark");
        run(STUDY, "--spark", "local[2]", "--threads", 2).assertRefused("--threads does not go with --spark");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aKilledRunLeavesNoChildAndResumesToTheSameFigures() throws Exception {
        String study = SMALL + "trials: 8\nestimators: [guess, {id: troubled, trouble: waits}]\n";
        runInto("whole", study).assertStatus(0);
        Files.createFile(folder.resolve("gate"));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        RepeatabilityTest.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        List<ProcessHandle> children;
        try {
            do {
                assertThat(process.waitFor(50, TimeUnit.MILLISECONDS))
                        .as("the run ended by itself")
                        .isFalse();
                children = process.children().toList();
            } while (children.stream().noneMatch(child -> Files.exists(folder.resolve(child.pid() + ".pid"))));
            run(study).assertRefused("another run is writing here");
            assertThat(isacbench("report", folder.resolve("out")).err()).contains("unfinished");
        } finally {
            process.destroyForcibly().waitFor();
        }

        assertThat(children).hasSize(2);
        for (ProcessHandle child : children) {
            assertThat(child.onExit()).succeedsWithin(60, TimeUnit.SECONDS);
        }
        Files.delete(folder.resolve("gate"));
        assertThat(run(study).err()).contains("Resuming");
        assertThat(figuresButCosts("out")).isEqualTo(figuresButCosts("whole"));
    }

    /** The run that is killed. */
    public static void main(String[] args) {
        RepeatabilityTest fixture = new RepeatabilityTest();
        fixture.folder = Path.of(args[0]);
        fixture.isacbench(
                "run",
                fixture.folder.resolve("study.yaml"),
                "--out",
                fixture.folder.resolve("out"),
                "--isolate",
                "--threads",
                1);
    }
}
