package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.isacbench.harness.plugins.PluginLoader;
import org.junit.jupiter.api.Test;

class LinkRunTest extends CommandFixture {
    private static final String LINK = COLD + """
            scenario: {users: 1, array_shape: [1, 1], max_time_offset_samples: 0}
            waveform: tiny
            """;
    private static final String STOPPING = LINK + """
            trials: 100
            stop: {block_errors: 12}
            sweep: {snr_db: [2, 10]}
            estimators: [piloted, knowing, choosy]
            """;

    private final LinkPlugins link = new LinkPlugins();

    @Override
    PluginLoader loader() {
        return link;
    }

    private void runInto(String name, String study, Object... options) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("run", experiment(study), "--out", folder.resolve(name)));
        arguments.addAll(List.of(options));
        isacbench(arguments.toArray()).assertStatus(0);
    }

    private List<String> figures(String run) throws IOException {
        List<String> rows = figuresButCosts(run);
        rows.addAll(Files.readAllLines(folder.resolve(run).resolve("required_snr.csv")));
        return rows;
    }

    private String[] row(String file, String start) throws IOException {
        return output(file)
                .lines()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow()
                .split(",", -1);
    }

    @Test
    void aPointStopsAtItsLastNeededErrorHoweverItIsRun() throws IOException {
        runInto("out", STOPPING, "--threads", 1);
        int trials = Integer.parseInt(row("summary.csv", "2,knowing,bler")[7]);
        assertThat(value("2,knowing,bler") * trials).isCloseTo(12, within(1e-9));
        assertThat(output("trials.jsonl")
                        .lines()
                        .filter(line -> line.contains(":2.0},\"trial\":" + (trials - 1) + ",")))
                .anyMatch(line -> line.contains("knowing") && line.contains("\"block_errors\":1"));
        assertThat(link.estimates).hasValue(2 * (trials + 100));
        List<String> expected = figures("out");
        assertThat(run(STOPPING, "--dry-run").out()).contains("\n0 of ");

        runInto("threads", STOPPING, "--threads", 3);
        runInto("s1", STOPPING, "--shard", "1/2");
        runInto("s2", STOPPING, "--shard", "2/2");
        Finished merged =
                isacbench("merge", folder.resolve("s1"), folder.resolve("s2"), "--out", folder.resolve("merged"));
        runInto("gappy", STOPPING.replace("stop: {block_errors: 12}", ""));
        Path journal = folder.resolve("gappy/trials.jsonl");
        List<String> lines = Files.readAllLines(journal);
        Collections.shuffle(lines, new Random(1));
        Files.write(journal, lines.subList(0, lines.size() / 2));
        runInto("gappy", STOPPING);

        assertThat(merged.err()).doesNotContain("unfinished").contains("snr_db=2 reached 12 block errors");
        assertThat(Files.readAllLines(folder.resolve("s1/trials.jsonl"))).hasSizeLessThan(3 * 100);
        for (String run : List.of("threads", "merged", "gappy")) {
            assertThat(figures(run)).as(run).isEqualTo(expected);
        }
    }

    @Test
    void statesTheSnrOfTheClosedFormAndTheGapToTheSameDetector() throws IOException {
        Finished finished = run(LINK + """
                trials: 300
                sweep: {snr_db: [4, 6.5, 9]}
                estimators: [{id: piloted, detector: b}, knowing, {id: knowing, label: knowing-b, detector: b}, choosy]
                """);

        // Four bits must all be right, and each is wrong with the probability Q(√SNR).
        double snrDb = 20 * Math.log10(new NormalDistribution().inverseCumulativeProbability(Math.pow(0.9, 0.25)));
        String[] knowing = row("required_snr.csv", "knowing,");
        String[] piloted = row("required_snr.csv", "piloted,");
        assertThat(snrDb).isBetween(Double.parseDouble(knowing[3]), Double.parseDouble(knowing[4]));
        assertThat(piloted[5]).isEqualTo("knowing-b");
        assertThat(Double.parseDouble(piloted[7])).isPositive();
        assertThat(output("required_snr.csv")).hasLineCount(5).contains("choosy,0.1,,,,,,,,not applicable");
        assertThat(finished.out()).contains("SNR at 10% BLER (dB)");
        assertThat(output("report.html")).contains("SNR at 10% BLER (dB)", "Higher is better");
    }

    @Test
    void saysWhatItCouldNotDo() throws IOException {
        Finished finished = run(LINK + """
                trials: 20
                sweep: {snr_db: [20, 30], channel.doppler: [0, 5]}
                estimators: [piloted, choosy]
                """);

        finished.assertStatus(0);
        assertThat(finished.out()).containsPattern("choosy +not applicable");
        assertThat(List.of(finished.out(), output("report.html")))
                .allSatisfy(text -> assertThat(text)
                        .contains("choosy is not applicable in 80 of 80 trials: ", "no priors", "piloted ‡")
                        .contains("‡ Scored as constant", "does not cross 10%: already at or below it at 20 dB"));
        assertThat(output("required_snr.csv"))
                .startsWith("channel.doppler,estimator")
                .hasLineCount(5);
        assertThat(output("figures/bler-1.svg")).contains("Not applicable: choosy.", "At 0 no error was seen");
        assertThat(output("figures/table.tex")).contains("n/a", "\\ddagger");
    }

    @Test
    void refusesTwoRulesForStopping() throws IOException {
        run(STOPPING.replace("12}", "12, width: 1}")).assertRefused("study.yaml:5", "either block_errors or");
    }
}
