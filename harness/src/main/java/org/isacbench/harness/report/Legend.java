package org.isacbench.harness.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isacbench.harness.metrics.Metric;

/**
 * What a figure that is drawn elsewhere needs in order to be as fair as the report's.
 *
 * @param labels each with its marks
 * @param footnotes explain the marks
 * @param titles by metric, the main ones first
 * @param errorRates the metrics for a logarithmic axis
 */
public record Legend(
        Map<String, String> labels, List<String> footnotes, Map<String, String> titles, List<String> errorRates) {
    public static Legend of(ReportData results) {
        Map<String, String> labels = new LinkedHashMap<>();
        results.manifest()
                .labels()
                .forEach(label -> labels.put(label, results.notes().markedLabel(label)));
        List<Metric> metrics = Stream.concat(results.mainMetrics().stream(), results.allMetrics().stream())
                .distinct()
                .toList();
        Map<String, String> titles = new LinkedHashMap<>();
        metrics.forEach(metric -> titles.put(metric.id(), metric.title()));
        return new Legend(
                labels,
                results.notes().footnotes(results.manifest().labels()),
                titles,
                metrics.stream().filter(Metric::isErrorRate).map(Metric::id).toList());
    }
}
