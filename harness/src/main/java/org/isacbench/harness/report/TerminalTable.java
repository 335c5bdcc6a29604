package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.isacbench.figures.Markup;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.text.Formats;

/** The main figures of a run as plain text. */
public final class TerminalTable {
    private TerminalTable() {}

    public static String format(ReportData results) {
        List<Metric> metrics = results.isCoded() || !results.sensingMetrics().isEmpty()
                ? results.mainMetrics()
                : Stream.concat(
                                results
                                        .available(
                                                Metric.CHANNEL_NMSE,
                                                Metric.DATA_NMSE,
                                                Metric.GOSPA,
                                                Metric.BER,
                                                Metric.RUNTIME)
                                        .stream(),
                                results.pluginMetrics().stream())
                        .toList();
        List<String> lines = new ArrayList<>(List.of(
                Formats.columns(results.table(metrics, Metric::id, ReportData::withInterval)),
                "Means over " + results.notes().trialsAtEachPoint() + ", with 95% intervals. Times are medians.",
                results.snrDefinition()));
        results.gate().ifPresent(lines::add);
        lines.addAll(results.notes().caveats());
        new BadFrames(results).note().ifPresent(lines::add);
        if (!results.requiredSnrs().isEmpty()) {
            lines.add("\n" + new RequiredSnrTable(results).text());
        }
        List<String> answer = new Conclusions(results).sentences();
        if (!answer.isEmpty()) {
            lines.add("");
            answer.forEach(sentence -> lines.add(Markup.printable(sentence)));
        }
        return String.join("\n", lines);
    }
}
