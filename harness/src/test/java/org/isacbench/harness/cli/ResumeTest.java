package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.isacbench.frames.FrameFile;
import org.junit.jupiter.api.Test;

class ResumeTest extends CommandFixture {
    private static final String GUESS = SMALL + COLD + "trials: 3\nsweep: {snr_db: [-5, 0]}\nestimators: [guess]\n";
    private static final String PAIR = GUESS.replace("[guess]", "[guess, {id: oracle, gain: 0.5}]");

    @Test
    void resumesAfterATornLineAndComputesOnlyWhatIsNew() throws IOException {
        run(GUESS).assertStatus(0);
        List<String> whole = figuresButCosts("out");
        String journal = output("trials.jsonl");
        Files.writeString(folder.resolve("out/trials.jsonl"), journal.substring(0, journal.length() - 20));

        assertThat(run(GUESS).err()).contains("5 of 6");
        assertThat(plugins.estimates).hasValue(7);
        assertThat(figuresButCosts("out")).isEqualTo(whole);

        run(GUESS, "--trials", 4).assertStatus(0);
        assertThat(plugins.estimates).hasValue(9);
        run(GUESS.replace("[-5, 0]", "[5, 0, -5]")).assertStatus(0);
        assertThat(plugins.estimates).hasValue(12);
        run(GUESS.replace("[guess]", "[{id: guess, label: new}, guess]")).assertStatus(0);
        assertThat(plugins.estimates).hasValue(18);
        run(GUESS.replace("[-5, 0]}", "[-5, 0], channel.power: [1, 2]}")).assertStatus(0);
        assertThat(plugins.estimates).hasValue(24);
        assertThat(output("summary.csv").lines().filter(row -> row.contains("channel_nmse_db")))
                .hasSize(4)
                .allMatch(row -> row.endsWith(",3,0"));
    }

    @Test
    void recomputesOnlyTheChangedEntryAndKeepsTheOldLines() throws IOException {
        run(PAIR).assertStatus(0);
        // The estimator leaves the experiment, but its settings are remembered.
        run(GUESS).assertStatus(0);
        String journal = output("trials.jsonl");
        String changed = PAIR.replace("0.5", "0.9");

        run(changed).assertRefused("6 results", "estimator 'oracle': gain was 0.5 and is now 0.9", "--recompute");
        assertThat(output("trials.jsonl")).isEqualTo(journal);
        run(changed, "--recompute").assertStatus(0);

        assertThat(plugins.estimates).hasValue(6);
        assertThat(value("0,oracle,channel_nmse_db")).isCloseTo(-20, within(1e-9));
        assertThat(output("superseded/1/trials.jsonl").lines())
                .hasSize(6)
                .allMatch(line -> journal.contains(line) && line.contains("oracle"));
        assertThat(output("trials.jsonl")).hasLineCount(12);
    }

    @Test
    void namesWhatHasChanged() throws IOException {
        String study = GUESS.replace("[guess]", "[guess, {id: troubled, command: [octave, 'serve(@mine)']}]")
                + "channel: {data: h.bin}\n";
        Files.writeString(folder.resolve("h.bin"), "one");
        Files.writeString(folder.resolve("mine.m"), "one");
        run(study).assertStatus(0);
        Files.writeString(folder.resolve("plot.m"), "unrelated");
        run(study).assertStatus(0);

        run(study + "seed: 2").assertRefused("12 results", "seed was 1 and is now 2");
        run(study.replace("users: 2", "users: 1")).assertRefused("users was 2 and is now 1");
        run(study.replace("[guess,", "[{id: guess, coarse: {beams: 4}},")).assertRefused("coarse.beams was 3");
        run(study + "time_limit_s: 60").assertRefused("time_limit_s was 900 and is now 60");
        Files.writeString(folder.resolve("mine.m"), "two");
        run(study).assertRefused("6 results", "'troubled': the file mine.m");
        Files.writeString(folder.resolve("h.bin"), "two");
        run(study).assertRefused("12 results", "channel.data was 3 bytes");
        installJar("1.1");
        run(study).assertRefused("the jar of shared-scatterers was 1.0");
    }

    @Test
    void watchesTheFilesThatAPluginListsButNotWhatItLogsThere() throws IOException {
        String study = GUESS.replace("[guess]", "[{id: troubled, trouble: logs}]");
        Files.writeString(folder.resolve("weights.bin"), "one");
        run(study).assertStatus(0);
        assertThat(run(study, "--trials", 4).err()).contains("6 of 8");
        assertThat(run(study, "--trials", 4).err()).contains("8 of 8");

        Files.writeString(folder.resolve("weights.bin"), "one more");
        run(study).assertRefused("8 results", "the file weights.bin in folder was 3 bytes");
    }

    @Test
    void negativeZeroIsThePointZero() throws IOException {
        run(GUESS).assertStatus(0);
        run(GUESS.replace("[-5, 0]", "[-5, -0.0]")).assertStatus(0);
        assertThat(output("trials.jsonl")).hasLineCount(6);
        run(GUESS.replace("[-5, 0]", "[0, -0.0]")).assertRefused("twice");
    }

    @Test
    void aWiderLimitOutdatesOnlyFailures() throws IOException {
        String study = GUESS.replace("[guess]", "[guess, faulty]");
        run(study).assertStatus(1);

        run(study + "time_limit_s: 1000").assertRefused("6 results", "'faulty'");
        assertThat(run(study, "--retry-failed").err()).contains("Moved 6", "6 of 12");
        assertThat(plugins.estimates).hasValue(6);
    }

    @Test
    void reportsAnUnfinishedRunWithoutPluginsAndLeavesItsJournal() throws IOException {
        run(PAIR).assertStatus(0);
        String torn = output("trials.jsonl").stripTrailing().replaceFirst(".{9}$", "");
        Files.writeString(folder.resolve("out/trials.jsonl"), torn);
        Files.writeString(folder.resolve("fakes.jar"), "broken");
        Files.delete(folder.resolve("out/report.html"));

        Finished finished = isacbench("report", folder.resolve("out"));

        finished.assertStatus(0);
        assertThat(finished.err()).hasLineCount(1).contains("with 1 of its results missing");
        assertThat(output("report.html")).contains("oracle");
        assertThat(output("trials.jsonl")).isEqualTo(torn);

        Files.writeString(folder.resolve("out/run.json"), output("run.json").replace("\"points\"", "\"dots\""));
        isacbench("report", folder.resolve("out")).assertRefused("run.json is damaged");
    }

    @Test
    void aDryRunCountsWhatIsLeftAndWritesNothing() throws IOException {
        assertThat(run(GUESS, "--dry-run").out())
                .contains("6 of 6 results")
                .containsPattern("Estimated time: [0-9.e-]+ s");
        assertThat(folder.resolve("out")).doesNotExist();

        run(GUESS).assertStatus(0);
        String manifest = output("run.json");
        assertThat(run(PAIR, "--dry-run", "--trials", 5).out())
                .contains("14 of 20")
                .containsPattern("guess +4 ");
        assertThat(output("run.json")).isEqualTo(manifest);
    }

    @Test
    void replaysOneTrialAndExportsItsFrame() throws IOException {
        run(GUESS).assertStatus(0);
        Path study = folder.resolve("study.yaml");
        Path files = folder.resolve("debug");
        isacbench("simulate", study, "--out", folder.resolve("all")).assertStatus(0);

        Finished finished = isacbench("replay", study, "--trial", 2, "--point", "snr_db=0", "--out", files);

        finished.assertStatus(0);
        assertThat(output("trials.jsonl"))
                .contains(finished.out().substring(0, finished.out().indexOf("\"runtime_s")));
        assertThat(FrameFile.read(files.resolve("frame.npz"))
                        .received()
                        .squaredDistance(FrameFile.read(folder.resolve("all/frames/point-001-trial-00002.npz"))
                                .received()))
                .isZero();
        assertThat(files.resolve("estimate-1-guess.npz")).exists();
        isacbench("replay", study, "--trial", 2).assertRefused("2 points", "--point snr_db=-5");
        isacbench("replay", study, "--trial", 2, "--out", files).assertRefused("not empty");
    }
}
