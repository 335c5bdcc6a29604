package org.isacbench.harness.store;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.ReportedMean;
import org.isacbench.harness.statistics.Summary;

/** Formats summary.csv. */
final class SummaryCsv {
    private static final List<String> COLUMNS =
            List.of("estimator", "metric", "value", "ci_low", "ci_high", "median", "trials", "failed");
    private static final ReportedMean NO_FIGURE = new ReportedMean(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0);

    private SummaryCsv() {}

    static String format(Summary summary) {
        StringBuilder csv = new StringBuilder(Csv.line(Stream.concat(summary.sweptKeys().stream(), COLUMNS.stream())));
        for (Summary.Cell cell : summary.cells()) {
            for (Metric metric : summary.metrics()) {
                Optional<ReportedMean> figure = cell.tally().figure(metric);
                // An estimator that failed every trial still gets a row, to say so.
                if (figure.isPresent()
                        || (metric == Metric.CHANNEL_NMSE && cell.tally().failed() > 0)) {
                    csv.append(row(cell, metric, figure.orElse(NO_FIGURE)));
                }
            }
        }
        return csv.toString();
    }

    private static String row(Summary.Cell cell, Metric metric, ReportedMean figure) {
        return Csv.line(Stream.concat(
                cell.point().values().stream(),
                Stream.of(
                        cell.label(),
                        metric.id(),
                        figure.value(),
                        figure.low(),
                        figure.high(),
                        figure.median(),
                        figure.trials(),
                        cell.tally().failed())));
    }
}
