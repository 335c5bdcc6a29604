package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.text.Formats;

/** Chooses the curves of a report. */
final class Charts {
    private final Results results;

    Charts(Results results) {
        this.results = results;
    }

    /** Returns each metric against the first swept key, once for each combination of the other keys. */
    List<Chart> sweeps() {
        List<String> keys = results.summary().sweptKeys();
        if (keys.isEmpty()) {
            return List.of();
        }
        String key = keys.get(0);
        SweepAxis x = SweepAxis.of(
                key,
                results.summary().cells().stream()
                        .map(cell -> valueOf(cell, key))
                        .distinct()
                        .toList());
        return charts(
                "",
                keys.subList(1, keys.size()),
                List.of(Metric.values()),
                marks -> x.axis(),
                (cell, metric) -> cell
                        .tally()
                        .figure(metric)
                        .map(figure -> new Chart.Mark(
                                x.position(valueOf(cell, key)), figure.value(), figure.low(), figure.high()))
                        .stream());
    }

    /** Returns the errors against the iteration, once for each point; nothing unless they were recorded. */
    List<Chart> convergence() {
        return charts(
                "convergence-",
                results.summary().sweptKeys(),
                List.of(Metric.CHANNEL_NMSE, Metric.DATA_NMSE),
                positions -> Axis.covering("Iteration", positions, 1),
                (cell, metric) -> {
                    List<Double> curve = cell.tally().convergence(metric);
                    return IntStream.range(0, curve.size())
                            .mapToObj(i -> new Chart.Mark(i + 1, curve.get(i), Double.NaN, Double.NaN));
                });
    }

    private List<Chart> charts(
            String prefix,
            List<String> fixedKeys,
            List<Metric> metrics,
            Function<DoubleStream, Axis> axis,
            BiFunction<Summary.Cell, Metric, Stream<Chart.Mark>> marks) {
        Map<String, List<Summary.Cell>> panels = results.summary().cells().stream()
                .collect(
                        Collectors.groupingBy(cell -> title(cell, fixedKeys), LinkedHashMap::new, Collectors.toList()));
        List<Chart> charts = new ArrayList<>();
        int number = 0;
        for (Map.Entry<String, List<Summary.Cell>> panel : panels.entrySet()) {
            number++;
            for (Metric metric : metrics) {
                List<Chart.Series> series = series(panel.getValue(), cell -> marks.apply(cell, metric));
                if (!series.isEmpty()) {
                    String name = prefix + metric.id() + (panels.size() > 1 ? "-" + number : "");
                    Axis x = axis.apply(
                            series.stream().flatMap(one -> one.marks().stream()).mapToDouble(Chart.Mark::x));
                    charts.add(new Chart(name, panel.getKey(), x, metric.title(), series));
                }
            }
        }
        return charts;
    }

    private List<Chart.Series> series(List<Summary.Cell> cells, Function<Summary.Cell, Stream<Chart.Mark>> marksOf) {
        List<String> labels = results.manifest().labels();
        List<Chart.Series> series = new ArrayList<>();
        for (String label : labels) {
            List<Chart.Mark> marks = cells.stream()
                    .filter(cell -> cell.label().equals(label))
                    .flatMap(marksOf)
                    .filter(mark -> Double.isFinite(mark.y()))
                    .sorted(Comparator.comparingDouble(Chart.Mark::x))
                    .toList();
            if (!marks.isEmpty()) {
                series.add(new Chart.Series(
                        results.markedLabel(label), labels.indexOf(label), results.isBound(label), marks));
            }
        }
        return series;
    }

    private static String title(Summary.Cell cell, List<String> keys) {
        Map<String, Object> fixed = new LinkedHashMap<>(cell.point());
        fixed.keySet().retainAll(keys);
        return Formats.assignments(fixed);
    }

    private static Object valueOf(Summary.Cell cell, String key) {
        return Objects.requireNonNull(cell.point().get(key));
    }
}
