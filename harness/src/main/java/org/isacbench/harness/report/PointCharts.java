package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.isacbench.figures.Axis;
import org.isacbench.figures.Chart;
import org.isacbench.figures.DataPoint;
import org.isacbench.figures.Drawing;
import org.isacbench.figures.Xy;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.RangeDopplerMap;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.statistics.ReportedMean;
import org.isacbench.harness.statistics.Tally;
import org.isacbench.harness.store.RunManifest;

/** Draws what the estimators did at one point of the sweep. A chart is absent if none has the values for it. */
record PointCharts(ReportData results, Map<String, Object> point) {
    private static final int MOST_QUANTILES = 51;

    /** Returns the share of trials whose value is below each level. */
    Optional<Chart> distribution(Metric metric) {
        SeriesList series = series(true, metric.isTime(), (label, tally) -> {
            int count = Math.min(
                    MOST_QUANTILES,
                    tally.figure(metric).map(ReportedMean::trials).orElse(0));
            if (count < 2) {
                return List.of();
            }
            double[] shares = IntStream.range(0, count)
                    .mapToDouble(i -> i / (count - 1.0))
                    .toArray();
            List<Double> levels = tally.quantiles(metric, shares);
            return IntStream.range(0, count)
                    .mapToObj(i -> DataPoint.bare(levels.get(i), shares[i]))
                    .toList();
        });
        return chart(series, series.axis(metric.title(), metric, Xy::x), Axis.linear("Share of trials below", 0, 1, 0));
    }

    /** Returns a metric against the median run time, which a few slow frames do not move. */
    Optional<Chart> tradeOff(Metric metric) {
        SeriesList series = series(
                false,
                true,
                (label, tally) -> tally
                        .figure(Metric.RUNTIME)
                        .flatMap(time ->
                                tally.figure(metric).map(figure -> SeriesList.upright(time.median(), figure, label)))
                        .stream()
                        .toList());
        return chart(series, series.axis(Metric.RUNTIME, Xy::x), series.axis(metric, Xy::y));
    }

    Optional<Chart> convergence(Metric metric) {
        SeriesList series = series(true, false, (label, tally) -> {
            List<ReportedMean> steps = tally.convergenceFigures(metric);
            return IntStream.range(0, steps.size())
                    .mapToObj(i -> SeriesList.upright(i + 1, steps.get(i), label))
                    .toList();
        });
        int last = results.manifest().labels().stream()
                .mapToInt(
                        label -> results.tally(point, label).convergence(metric).size())
                .reduce(1, Math::max);
        return chart(series, Axis.linear("Iteration", 1, last, 1), series.axis(metric, Xy::y));
    }

    /** Returns the share of the targets found against the false detections, over the threshold on the paths' scores. */
    Optional<Chart> detection() {
        List<Double> alarms = new ArrayList<>();
        SeriesList series = series(
                true,
                false,
                (label, tally) -> tally.detectionCurve().points().stream()
                        .map(step -> {
                            alarms.add(step.falsePerFrame());
                            return DataPoint.bare(step.falsePerFrame(), step.foundShare());
                        })
                        .toList());
        return chart(
                series,
                Axis.rates(Metric.FALSE_TARGETS.title(), alarms, List.of()),
                Axis.linear("Share of targets found", 0, 1, 0));
    }

    Optional<Drawing> rangeDoppler() {
        Map<String, RangeDopplerMap> maps = new LinkedHashMap<>();
        for (TrialResult result : results.mapped()) {
            if (result.point().equals(point)
                    && result.detections() != null
                    && result.detections().map() != null) {
                maps.put(result.estimator(), result.detections().map());
            }
        }
        List<String> labels = List.copyOf(maps.keySet());
        return maps.values().stream().findFirst().map(first -> {
            RangeDopplerChart chart = new RangeDopplerChart(first);
            maps.forEach((label, map) -> chart.add(
                    results.notes().markedLabel(label),
                    results.style(label).nested(labels.indexOf(label), labels.size()),
                    map.foundPaths()));
            return chart.draw(Wording.point(point), results.notes().footnotes(labels));
        });
    }

    private SeriesList series(boolean joined, boolean showsTimes, BiFunction<String, Tally, List<DataPoint>> marks) {
        SeriesList series = new SeriesList(results, List.of(point), showsTimes);
        for (RunManifest.PlannedEstimator estimator :
                results.manifest().experiment().estimators()) {
            Tally tally = results.tally(point, estimator.label());
            series.add(estimator.label(), List.of(tally), joined, marks.apply(estimator.label(), tally));
        }
        return series;
    }

    private Optional<Chart> chart(SeriesList series, Axis x, Axis y) {
        return series.chart(Wording.point(point), x, y, Chart.Layout.WIDE);
    }
}
