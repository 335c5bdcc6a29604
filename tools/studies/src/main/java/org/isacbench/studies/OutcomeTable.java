package org.isacbench.studies;

import java.util.List;
import java.util.stream.Collectors;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Comparison;
import org.isacbench.harness.statistics.Difference;
import org.isacbench.harness.text.Formats;

/** Shows who wins at each SNR, and where the paper's estimator stands. */
final class OutcomeTable {
    private static final List<Metric> METRICS = List.of(Metric.CHANNEL_NMSE, Metric.DATA_NMSE);

    private OutcomeTable() {}

    static void write(Markdown page, List<Setting> settings) {
        page.table(
                List.of(
                        "Metric",
                        "SNR (dB)",
                        "Ranked first",
                        "Rank of " + Markdown.code(Study.PROPOSED),
                        "Its difference from the best of the others (dB)"),
                METRICS.stream()
                        .flatMap(metric -> settings.stream().map(setting -> row(setting, metric)))
                        .toList());
    }

    private static List<String> row(Setting setting, Metric metric) {
        Entry proposed = setting.require(Study.PROPOSED);
        List<Comparison.Standing> ranking = Setting.ranking(setting.blind(), metric);
        return List.of(
                Tables.name(metric),
                Formats.exact(setting.number("snr_db")),
                ranking.stream()
                        .filter(standing -> standing.rank() == 1)
                        .map(standing -> Markdown.code(standing.label()))
                        .collect(Collectors.joining(", ")),
                ranking.stream()
                        .filter(standing -> standing.label().equals(proposed.label()))
                        .map(standing -> standing.rank() + " of " + ranking.size())
                        .findFirst()
                        .orElse(""),
                ranking.stream()
                        .filter(standing -> !standing.label().equals(proposed.label()))
                        .map(standing -> setting.require(standing.label()))
                        .map(rival -> Tables.difference(Difference.between(proposed.tally(), rival.tally(), metric))
                                + " from " + rival.shownLabel())
                        .findFirst()
                        .orElse(""));
    }
}
