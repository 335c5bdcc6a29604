package org.isacbench.harness.report;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isacbench.figures.Axis;
import org.isacbench.figures.Chart;
import org.isacbench.figures.Xy;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.ReportedMean;
import org.isacbench.harness.statistics.RequiredSnr;

/** Opens the report: the answer, what limits it, and accuracy against time. */
record Overview(ReportData results, Html html, FigureFolder figures) {
    void add() throws IOException {
        Conclusions conclusions = new Conclusions(results);
        conclusions.sentences().forEach(sentence -> html.paragraph("answer", sentence));
        results.notes().unfinished().ifPresent(html::warning);
        if (results.summary().failed() > 0) {
            html.warning(
                    Wording.count(results.summary().failed(), "trial") + " failed; the reasons are under Failures.");
        }
        results.notes().fewTrials().ifPresent(html::warning);
        html.markup("<div class='charts'>\n");
        for (Metric metric : conclusions.metrics()) {
            Optional<Chart> link = metric == Metric.BLER ? requiredSnr() : Optional.empty();
            Optional<Chart> chart = link.or(() -> atMiddlePoint(metric));
            if (chart.isPresent()) {
                String name = (link.isPresent() ? "required-snr" : FigureNames.of(metric)) + "-vs-time";
                html.figure(
                        figures.save(FigureNames.PAPER + name, "", chart.get().draw()));
            }
        }
        html.markup("</div>\n");
    }

    private Optional<Chart> atMiddlePoint(Metric metric) {
        List<Map<String, Object>> points =
                results.summary().points().stream().filter(results::hasStarted).toList();
        return points.isEmpty()
                ? Optional.empty()
                : new PointCharts(results, points.get((points.size() - 1) / 2)).tradeOff(metric);
    }

    private Optional<Chart> requiredSnr() {
        if (!results.hasOneBlerCurveEach()) {
            return Optional.empty();
        }
        SeriesList series = new SeriesList(results, results.summary().points(), true);
        for (RequiredSnr row : results.requiredSnrs()) {
            row.snr()
                    .map(snr -> new ReportedMean(snr.value(), snr.low(), snr.high(), Double.NaN, 0))
                    .map(snr -> SeriesList.upright(results.typicalSeconds(row.label()), snr, row.label()))
                    .ifPresent(mark -> series.add(row.label(), results.tallies(row.label()), false, List.of(mark)));
        }
        if (series.size() < 2) {
            return Optional.empty();
        }
        Axis snr = series.axis(RequiredSnrTable.TITLE + " (dB)", Metric.CHANNEL_NMSE, Xy::y);
        return series.chart("", series.axis(Metric.RUNTIME, Xy::x), snr, Chart.Layout.WIDE);
    }
}
