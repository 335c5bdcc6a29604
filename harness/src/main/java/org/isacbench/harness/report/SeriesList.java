package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.MetricDefinition;
import org.isacbench.figures.Axis;
import org.isacbench.figures.Chart;
import org.isacbench.figures.DataPoint;
import org.isacbench.figures.Series;
import org.isacbench.figures.Xy;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.ReportedMean;
import org.isacbench.harness.statistics.Tally;

/** Collects the series of one chart, with what its reader must be told about them. */
final class SeriesList {
    private final ReportData results;
    private final List<Series> series = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private final List<Map<String, Object>> points;
    private final boolean showsTimes;
    private final List<Tally> timed = new ArrayList<>();
    private boolean anyFailed;

    SeriesList(ReportData results, List<Map<String, Object>> points, boolean showsTimes) {
        this.showsTimes = showsTimes;
        this.results = results;
        this.points = points;
    }

    /** Adds an estimator or bound, unless it has no marks. Its failures in the tallies are counted in the legend. */
    void add(String label, List<Tally> tallies, boolean joined, List<DataPoint> marks) {
        if (marks.stream().anyMatch(mark -> !Double.isNaN(mark.at().y()))) {
            int failed = tallies.stream().mapToInt(Tally::failed).sum();
            anyFailed |= failed > 0;
            timed.addAll(showsTimes ? tallies : List.of());
            String text = results.notes().markedLabel(label)
                    + (showsTimes ? TimeNotes.marks(tallies) : "")
                    + (failed > 0 ? " (" + failed + " failed)" : "");
            series.add(new Series(text, results.style(label), joined, marks, List.of()));
            labels.add(label);
        }
    }

    int size() {
        return series.size();
    }

    List<String> legend() {
        return series.stream().map(Series::label).toList();
    }

    /** Returns an axis that covers some figures of a metric. */
    static Axis axis(Metric metric, List<ReportedMean> figures) {
        return axis(
                Wording.title(metric),
                metric,
                figures.stream().map(ReportedMean::value).toList(),
                figures.stream()
                        .flatMap(figure -> Stream.of(figure.low(), figure.high()))
                        .toList());
    }

    /** Returns an axis that covers one coordinate of the marks. */
    Axis axis(Metric metric, ToDoubleFunction<Xy> coordinate) {
        return axis(Wording.title(metric), metric, coordinate);
    }

    Axis axis(String title, Metric metric, ToDoubleFunction<Xy> coordinate) {
        List<DataPoint> marks =
                series.stream().flatMap(one -> one.marks().stream()).toList();
        return axis(
                title,
                metric,
                marks.stream().map(mark -> coordinate.applyAsDouble(mark.at())).toList(),
                marks.stream()
                        .flatMap(mark -> Stream.of(mark.low(), mark.high()))
                        .map(coordinate::applyAsDouble)
                        .toList());
    }

    private static Axis axis(String title, Metric metric, List<Double> values, List<Double> intervalEnds) {
        return metric.isErrorRate()
                ? Axis.rates(title, values, intervalEnds)
                : Axis.measuring(title, values, intervalEnds, spansMagnitudes(metric));
    }

    /** Returns whether a metric belongs on a logarithmic scale when its values differ widely. */
    private static boolean spansMagnitudes(Metric metric) {
        MetricDefinition definition = metric.definition();
        return definition.scale() != MetricDefinition.Scale.DECIBELS
                && definition.kind() != MetricDefinition.Kind.REAL
                && definition.kind() != MetricDefinition.Kind.SHORTFALL
                && !metric.isHigherBetter()
                && !List.of(
                                Metric.MISSED,
                                Metric.FALSE,
                                Metric.GHOSTS,
                                Metric.FALSE_TARGETS,
                                Metric.COVERAGE,
                                Metric.ITERATIONS)
                        .contains(metric);
    }

    /** Returns the chart, unless it would be empty. */
    Optional<Chart> chart(String title, Axis x, Axis y, Chart.Layout layout) {
        List<String> notes = new ArrayList<>(results.notes().footnotes(labels));
        notes.addAll(TimeNotes.footnotes(timed));
        notes.addAll(results.notes().absentees(points));
        if (series.stream()
                .flatMap(one -> one.marks().stream())
                .anyMatch(mark -> mark.hasInterval()
                        && (x.setsApart(mark.at().x()) || y.setsApart(mark.at().y())))) {
            notes.add("At 0 no error was seen; the whisker ends at the upper limit.");
        }
        if (anyFailed) {
            notes.add("Failed trials are not in the values.");
        }
        List<String> offScale = IntStream.range(0, series.size())
                .filter(i -> series.get(i).marks().stream()
                        .map(DataPoint::at)
                        .anyMatch(at -> !Double.isNaN(at.y()) && !(x.shows(at.x()) && y.shows(at.y()))))
                .mapToObj(labels::get)
                .toList();
        if (!offScale.isEmpty()) {
            notes.add("Values of exactly zero are off the scale: " + String.join(", ", offScale) + ".");
        }
        return series.isEmpty() ? Optional.empty() : Optional.of(new Chart(title, x, y, layout, series, notes));
    }

    /** Returns a figure as a mark with an upright interval. */
    static DataPoint upright(double x, ReportedMean figure, String label) {
        return new DataPoint(
                new Xy(x, figure.value()), new Xy(x, figure.low()), new Xy(x, figure.high()), hint(label, figure));
    }

    static String hint(String label, ReportedMean figure) {
        return label + ": " + Wording.number(figure.value()) + " " + Wording.interval(figure.low(), figure.high());
    }
}
