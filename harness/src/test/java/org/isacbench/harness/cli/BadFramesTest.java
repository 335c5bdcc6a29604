package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.isacbench.arrays.ArrayFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class BadFramesTest extends CommandFixture {
    private static final String STUDY = SMALL + """
            trials: 4
            sweep: {snr_db: [20, 30], array_shape: [[4, 4]], channel.data: ["it's: #1"]}
            estimators:
              - {id: oracle, gain: 1}
              - {id: guess, label: "-a  'b' $(c) <d>"}
            """;

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theReportsCommandReplaysABadTrial() throws IOException {
        assertThat(run(STUDY).out()).contains("Bad frames", "<d> 8 of 8");
        assertThat(output("summary.csv")).contains("oracle,bad_frames,0,0,", "<d>,bad_frames,1,");
        String command = output("report.html")
                .lines()
                .filter(line -> line.startsWith("isacbench replay"))
                .findFirst()
                .orElseThrow()
                .replace("&#39;", "'")
                .replace("&quot;", "\"")
                .replace("&lt;", "<")
                .replace("&gt;", ">");
        Process shell = new ProcessBuilder("sh", "-c", command.replaceFirst("isacbench", "printf '%s\\\\n'")).start();
        List<String> words = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .map(word -> word.equals(".") ? folder.resolve("out").toString() : word)
                .toList();

        Finished replay = isacbench(words.toArray());
        replay.assertStatus(0);
        assertThat(replay.err()).isEmpty();
        assertThat(replay.out()).hasLineCount(1).contains("\"bad_frame\":1");
        assertThat(output("trials.jsonl"))
                .contains(replay.out().substring(0, replay.out().indexOf("\"runtime_s\"")));
    }

    @Test
    void aRunThatWasStoredWithoutTheCheckShowsNone() throws IOException {
        run(STUDY).assertStatus(0);
        Files.writeString(
                folder.resolve("out/trials.jsonl"),
                output("trials.jsonl").replaceAll(",\"(bad_frame|unexplained_share)\":[^,}]*", ""));

        isacbench("report", folder.resolve("out")).assertStatus(0);
        assertThat(output("report.html")).doesNotContain("Bad frames");
    }

    @Test
    void estimateWarnsAndStoresTheFigures() throws IOException {
        isacbench("simulate", experiment(STUDY), "--out", folder, "--trials", 1).assertStatus(0);
        Path frame = folder.resolve("frames/point-000-trial-00000.npz");

        Finished finished = isacbench("estimate", frame, "--estimator", "guess", "--out", folder.resolve("out"));
        finished.assertStatus(0);
        assertThat(finished.err()).contains("warning: " + frame, "unexplained", "Likely cause: ", "Remedy: ");
        assertThat(ArrayFiles.read(folder.resolve("out").resolve(frame.getFileName())))
                .containsKeys("bad_frame", "unexplained_share");
    }
}
