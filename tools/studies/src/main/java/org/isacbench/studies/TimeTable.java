package org.isacbench.studies;

import java.util.Comparator;
import java.util.List;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.ReportedMean;

/** Shows what a frame costs each estimator, from the one run that is made for timing. */
final class TimeTable {
    private TimeTable() {}

    static void write(Markdown page, FinishedRun run) {
        page.add("## The time of a frame");
        page.add(
                "Medians over " + run.manifest().experiment().trials() + " frames of the standard scene, on one thread,"
                        + " with each estimator [warmed up in a JVM of its own](reference/runs.md#timing).");
        page.table(
                List.of("Estimator", "Time (s)", "95% interval", "Allocated (MB)"),
                run.settings().get(0).entries().stream()
                        .filter(entry -> entry.tally().has(Metric.RUNTIME))
                        .sorted(Comparator.comparingDouble(Tables::seconds))
                        .map(TimeTable::row)
                        .toList());
    }

    private static List<String> row(Entry entry) {
        ReportedMean time = entry.tally().shown(Metric.RUNTIME).orElseThrow();
        double bytes =
                entry.tally().figure(Metric.ALLOCATED).map(ReportedMean::median).orElse(Double.NaN);
        return List.of(
                entry.shownLabel(),
                Tables.time(entry),
                Double.isNaN(time.low()) ? "" : Tables.brief(time.low()) + " to " + Tables.brief(time.high()),
                Tables.brief(bytes / 1e6));
    }
}
