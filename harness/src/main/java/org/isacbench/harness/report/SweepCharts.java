package org.isacbench.harness.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.figures.Axis;
import org.isacbench.figures.Chart;
import org.isacbench.figures.DataPoint;
import org.isacbench.figures.Xy;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.ReportedMean;
import org.isacbench.harness.statistics.Tally;

/** Draws a metric over the points of a slice. */
record SweepCharts(ReportData results, SweepSlice slice) {
    /** The share of a word's slot on the axis over which the estimators are spread. */
    private static final double SPREAD = 0.75;

    /** Returns curves, or for a single point a row for each estimator; nothing if none has the metric. */
    Optional<Chart> of(Metric metric) {
        String key = slice.key();
        return key == null ? rows(metric) : curves(metric, Wording.axisTitle(key));
    }

    private Optional<Chart> curves(Metric metric, String xTitle) {
        List<Object> settings = slice.settings();
        boolean numeric = settings.stream().allMatch(Number.class::isInstance);
        // A line between two words would suggest values between them.
        boolean joined = settings.stream().noneMatch(value -> value instanceof String || value instanceof Boolean);
        List<Double> positions = IntStream.range(0, settings.size())
                .mapToObj(i -> numeric ? ((Number) settings.get(i)).doubleValue() : i)
                .toList();
        List<String> labels = labelsWith(metric);
        List<String> spread = labels.stream()
                .filter(label -> !joined && !results.isBound(label))
                .toList();
        SeriesList series = new SeriesList(results, slice.points(), metric.isTime());
        for (String label : labels) {
            double shift = spread.contains(label) ? SPREAD * ((spread.indexOf(label) + 0.5) / spread.size() - 0.5) : 0;
            List<Tally> tallies = tallies(label);
            List<DataPoint> marks = IntStream.range(0, tallies.size())
                    .mapToObj(i -> tallies.get(i)
                            .shown(metric)
                            .map(figure -> SeriesList.upright(positions.get(i) + shift, figure, label))
                            .orElseGet(() -> DataPoint.bare(positions.get(i), Double.NaN)))
                    .sorted(Comparator.comparingDouble(mark -> mark.at().x()))
                    .toList();
            series.add(label, tallies, joined, marks);
        }
        Axis x = numeric
                ? Axis.sweeping(xTitle, positions, settings.get(0) instanceof Integer ? 1 : 0)
                : Axis.named(xTitle, settings.stream().map(Wording::setting).toList());
        // One scale for all slices, so that they can be compared by eye.
        Axis y = SeriesList.axis(
                metric,
                results.summary().cells().stream()
                        .flatMap(cell -> cell.tally().shown(metric).stream())
                        .toList());
        return series.chart(Wording.point(slice.fixed()), x, y, Chart.Layout.WIDE);
    }

    private Optional<Chart> rows(Metric metric) {
        SeriesList series = new SeriesList(results, slice.points(), metric.isTime());
        for (String label : labelsWith(metric)) {
            ReportedMean figure = tallies(label).get(0).shown(metric).orElseThrow();
            int row = series.size();
            DataPoint mark = new DataPoint(
                    new Xy(figure.value(), row),
                    new Xy(figure.low(), row),
                    new Xy(figure.high(), row),
                    SeriesList.hint(label, figure));
            series.add(label, tallies(label), false, List.of(mark));
        }
        return series.chart(
                Wording.point(slice.fixed()),
                series.axis(metric, Xy::x),
                Axis.rows(series.legend()),
                Chart.Layout.ROWS);
    }

    private List<String> labelsWith(Metric metric) {
        return results.manifest().labels().stream()
                .filter(label -> tallies(label).stream().anyMatch(tally -> tally.has(metric)))
                .toList();
    }

    private List<Tally> tallies(String label) {
        return slice.points().stream().map(point -> results.tally(point, label)).toList();
    }
}
