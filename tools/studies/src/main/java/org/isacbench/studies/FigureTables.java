package org.isacbench.studies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Comparison;
import org.isacbench.harness.text.Formats;

/** Shows the figures of whichever estimators were run. */
final class FigureTables {
    private static final List<Metric> HEADLINE =
            List.of(Metric.CHANNEL_NMSE, Metric.DATA_NMSE, Metric.LOCALIZATION, Metric.GOSPA);

    private FigureTables() {}

    /** Lists the estimators by rank, then those with side information and the bounds, which have none. */
    static void headline(Markdown page, Setting setting) {
        List<List<String>> rows = new ArrayList<>();
        for (Comparison.Standing standing : Setting.ranking(setting.blind(), Metric.CHANNEL_NMSE)) {
            rows.add(headlineRow(String.valueOf(standing.rank()), setting.require(standing.label())));
        }
        setting.entries().stream()
                .filter(entry -> entry.kind() != Entry.Kind.ESTIMATOR)
                .sorted(Comparator.comparing(Entry::kind))
                .forEach(entry -> rows.add(headlineRow("", entry)));
        List<String> head = new ArrayList<>(List.of("Rank", "Estimator"));
        HEADLINE.forEach(metric -> head.add(metric.title()));
        head.add("Failed");
        page.table(head, rows);
    }

    /** Shows a run's curves, and their channel errors as numbers. */
    static void sweep(Markdown page, FinishedRun run, List<Setting> settings, String key) {
        List<Entry> entries = run.settings().get(0).entries();
        page.figures(
                run,
                "",
                HEADLINE.stream()
                        .filter(metric -> run.summary().cells().stream()
                                .anyMatch(cell -> cell.tally().has(metric)))
                        .toList());
        List<String> head = new ArrayList<>(List.of("Channel NMSE (dB) at " + Markdown.code(key)));
        settings.forEach(setting -> head.add(Formats.exact(setting.number(key))));
        List<List<String>> rows = new ArrayList<>();
        for (Entry entry : entries) {
            List<String> row = new ArrayList<>(List.of(entry.shownLabel()));
            for (Setting setting : settings) {
                row.add(setting.find(entry.label())
                        .map(here -> Tables.figure(here, Metric.CHANNEL_NMSE)
                                + Tables.failures(here.tally().failed()))
                        .orElse(""));
            }
            // A bound that does not apply has neither figures nor failures.
            if (row.stream().skip(1).anyMatch(cell -> !cell.isEmpty())) {
                rows.add(row);
            }
        }
        page.table(head, rows);
    }

    private static List<String> headlineRow(String rank, Entry entry) {
        List<String> row = new ArrayList<>(List.of(rank, entry.shownLabel()));
        HEADLINE.forEach(metric -> row.add(Tables.figure(entry, metric)));
        row.add(String.valueOf(entry.tally().failed()));
        return row;
    }
}
