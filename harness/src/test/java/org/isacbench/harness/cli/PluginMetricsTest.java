package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.MetricDefinition.Kind;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Scorer;
import org.isacbench.api.Settings;
import org.isacbench.harness.io.Folders;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.store.ResultLines;
import org.isacbench.simulation.PluginKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginMetricsTest extends CommandFixture {
    private static final String PLAIN = SMALL + COLD + "trials: 8\nestimators: [guess, oracle]\n";
    private static final String STUDY = PLAIN + "metrics: [own]\n";

    /** Gives the channel's NMSE once more, and how many decibels of margin the error has below 1. */
    private static final class Own implements MetricProvider {
        private static final Parameter<String> NAME = Parameter.text("name", "own", "Starts the metrics' names");
        private static final Parameter<String> ENDING = Parameter.text("ending", "_margin", "Ends the second name");
        private static final Parameter<String> FAULT = Parameter.choice(
                "fault", List.of("none", "picky", "throws", "nan", "negative", "misspelt"), "What goes wrong");

        @Override
        public String id() {
            return "own";
        }

        @Override
        public String description() {
            return "A fake";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(NAME, ENDING, FAULT);
        }

        @Override
        public List<MetricDefinition> metrics(Settings settings) {
            String name = settings.get(NAME);
            return List.of(
                    MetricDefinition.of(name + "_nmse_db", "Own <NMSE> (dB)", Kind.NON_NEGATIVE)
                            .reportedAs(MetricDefinition.Scale.DECIBELS, name + "_nmse")
                            .chargingFailures(1),
                    MetricDefinition.of(name + settings.get(ENDING), "Margin", Kind.REAL)
                            .preferring(MetricDefinition.Better.HIGHER));
        }

        @Override
        public Scorer create(Settings settings) {
            String name = settings.get(NAME);
            return request -> {
                double error = request.estimate()
                        .channel()
                        .squaredDistance(request.truth().channel());
                double nmse = error / request.truth().channel().energy();
                if (settings.get(FAULT).equals("picky")
                        && nmse > 1
                        && request.truth().channel().re(0, 0, 0) > 0) {
                    throw new IllegalStateException("not this one");
                }
                return switch (settings.get(FAULT)) {
                    case "throws" -> throw new IllegalStateException("broken");
                    case "nan" -> Map.of(name + "_nmse", Double.NaN);
                    case "negative" -> Map.of(name + "_nmse", -1.0);
                    case "misspelt" -> Map.of(name + "_nsme", nmse);
                    default -> Map.of(name + "_nmse", nmse, name + settings.get(ENDING), -error);
                };
            };
        }
    }

    @Override
    PluginLoader loader() {
        return jar -> {
            List<Plugin<?>> all = new ArrayList<>(plugins.load(jar));
            all.add(new Plugin<>(PluginKind.METRIC, new Own(), jar));
            return all;
        };
    }

    private List<String> rows(String run, String metric) throws IOException {
        return figuresButCosts(run).stream()
                .filter(row -> row.contains(metric + ","))
                .map(row -> row.replace(metric, ""))
                .toList();
    }

    @Test
    void aPluginKeepsANameThatALaterReleaseGaveToABuiltInMetric() throws IOException {
        run(STUDY).assertStatus(0);
        List<String> margins = rows("out", "own_margin");
        Folders.delete(folder.resolve("out"));

        run(STUDY.replace("[own]", "[{id: own, name: missed, ending: _targets}]"))
                .assertStatus(0);

        assertThat(rows("out", "missed_targets")).isNotEmpty().isEqualTo(margins);
    }

    @Test
    void aCopyOfABuiltInMetricGetsItsFiguresAndPairsEvenWithFailures() throws IOException {
        Finished finished = run(STUDY.replace("[own]", "[{id: own, fault: picky}]"));

        finished.assertStatus(1);
        assertThat(rows("out", "own_nmse_db")).hasSize(3).isEqualTo(rows("out", "channel_nmse_db"));
        assertThat(output("pairs.csv")).contains("own_nmse_db,guess,oracle");
        assertThat(finished.out()).contains("own_nmse_db", "own_margin");
        assertThat(output("report.html")).contains("Own &lt;NMSE").doesNotContain("<NMSE>");
        assertThat(folder.resolve("out/figures/own_margin.svg")).exists();
    }

    @Test
    void aSignedMetricGetsStudentsIntervalAndItsOwnDirection() throws IOException {
        run(STUDY).assertStatus(0);

        DescriptiveStatistics values = new DescriptiveStatistics();
        for (String line : output("trials.jsonl")
                .lines()
                .filter(text -> text.contains("\"guess\""))
                .toList()) {
            values.addValue(ResultLines.parse(line).values().get("own_margin"));
        }
        double reach =
                new TDistribution(7).inverseCumulativeProbability(0.975) * values.getStandardDeviation() / Math.sqrt(8);
        String[] row = rows("out", "own_margin").get(0).split(",", -1);
        assertThat(Double.parseDouble(row[3])).isNegative().isCloseTo(values.getMean() - reach, within(1e-6));
        assertThat(Double.parseDouble(row[4])).isCloseTo(values.getMean() + reach, within(1e-6));
        assertThat(output("pairs.csv")).containsPattern("own_margin,guess,oracle,-.*second");
    }

    @Test
    void reportsAndMergesWithoutThePlugin() throws IOException {
        run(STUDY).assertStatus(0);
        List<String> figures = figuresButCosts("out");
        for (int shard = 1; shard <= 2; shard++) {
            isacbench("run", experiment(STUDY), "--shard", shard + "/2", "--out", folder.resolve("s" + shard))
                    .assertStatus(0);
        }
        isacbench("run", experiment(PLAIN), "--out", folder.resolve("plain")).assertStatus(0);
        Files.delete(folder.resolve("fakes.jar"));

        isacbench("report", folder.resolve("out")).assertStatus(0);
        isacbench("merge", folder.resolve("s1"), folder.resolve("s2"), "--out", folder.resolve("all"))
                .assertStatus(0);

        assertThat(figuresButCosts("out")).isEqualTo(figures).isEqualTo(figuresButCosts("all"));
        assertThat(figures.stream().filter(row -> !row.contains("own_"))).isEqualTo(figuresButCosts("plain"));
        assertThat(Files.readString(folder.resolve("plain/run.json"))).doesNotContain("metrics");
        isacbench("merge", folder.resolve("s1"), folder.resolve("plain"), "--out", folder.resolve("mixed"))
                .assertRefused("the metric own_nmse_db");
    }

    @Test
    void aNewOrChangedMetricOutdatesResultsAndARemovedOneDoesNot() throws IOException {
        run(PLAIN).assertStatus(0);
        run(STUDY).assertRefused("16 results", "the metric own_nmse_db was absent");
        run(STUDY, "--recompute").assertStatus(0);
        assertThat(run(STUDY).err()).contains("16 of 16");
        run(STUDY.replace("[own]", "[{id: own, fault: nan}]")).assertRefused("fault was none");

        assertThat(run(PLAIN, "--trials", 9).err()).contains("16 of 18");
        assertThat(output("summary.csv")).doesNotContain("own_");
        run(STUDY).assertRefused("18 results");
    }

    @ParameterizedTest
    @CsvSource({"throws, broken", "nan, is NaN", "negative, cannot be negative", "misspelt, own_nsme"})
    void aFaultyMetricFailsTheTrialByName(String fault, String reason) throws IOException {
        run(STUDY.replace("[own]", "[{id: own, fault: " + fault + "}]"), "--trials", 1)
                .assertStatus(1);

        assertThat(output("trials.jsonl").lines())
                .hasSize(2)
                .allMatch(line -> line.contains("the metric own_nmse_db failed") && line.contains(reason));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [own, own]                 | is taken
            [{id: own, name: channel}] | is taken
            [{id: own, name: Own}]     | lower_snake_case
            [ber]                      | part of every run
            [owm]                      | own
            [{name: x}]                | no id
            """)
    void refusesAnEntryWithItsLine(String metrics, String problem) throws IOException {
        run(STUDY.replace("[own]", metrics)).assertRefused("study.yaml:5", problem);
    }

    @Test
    void stopsAndTunesByAFurtherMetric() throws IOException {
        assertThat(run(STUDY + "stop: {metric: own_margin, width: 1e6}", "--trials", 99)
                        .err())
                .contains("in 30 trials");

        Finished tuned = isacbench(
                "tune",
                experiment(STUDY),
                "--metric",
                "own_margin",
                "--evaluations",
                8,
                "--trials",
                2,
                "--out",
                folder.resolve("t"));

        tuned.assertStatus(0);
        assertThat(tuned.out()).containsPattern("oracle +8 +-\\d");
        assertThat(Files.readString(folder.resolve("t/tuned.yaml"))).contains("metrics");
    }

    @Test
    void listsAndDescribesThemBesideTheBuiltInOnes() {
        assertThat(isacbench("list").out()).containsPattern("own +metric").containsPattern("link-metrics +metric");
        assertThat(isacbench("describe", "own").out()).contains("own_margin: Margin; higher is better");
        assertThat(isacbench("describe", "link-metrics").out()).contains("bler: Block error rate; lower is better");
    }
}
