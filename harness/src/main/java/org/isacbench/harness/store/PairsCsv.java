package org.isacbench.harness.store;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Difference;
import org.isacbench.harness.statistics.PairedComparison;
import org.isacbench.harness.statistics.Summary;

/** Formats pairs.csv. */
final class PairsCsv {
    private static final List<String> COLUMNS = List.of(
            "metric",
            "first",
            "second",
            "difference",
            "ci_low",
            "ci_high",
            "p",
            "p_holm",
            "verdict",
            "trials",
            "first_failed",
            "second_failed");

    private PairsCsv() {}

    static String format(Summary summary) {
        StringBuilder csv = new StringBuilder(Csv.line(Stream.concat(summary.sweptKeys().stream(), COLUMNS.stream())));
        for (Map<String, Object> point : summary.points()) {
            for (Metric metric : summary.metrics()) {
                summary.comparison(point, metric).pairs().forEach(pair -> csv.append(row(point, metric, pair)));
            }
        }
        return csv.toString();
    }

    private static String row(Map<String, Object> point, Metric metric, PairedComparison pair) {
        Difference difference = pair.difference();
        return Csv.line(Stream.concat(
                point.values().stream(),
                Stream.of(
                        metric.id(),
                        pair.first(),
                        pair.second(),
                        difference.value(),
                        difference.low(),
                        difference.high(),
                        difference.pValue(),
                        pair.adjustedP(),
                        pair.verdict(),
                        difference.trials(),
                        difference.firstFailed(),
                        difference.secondFailed())));
    }
}
