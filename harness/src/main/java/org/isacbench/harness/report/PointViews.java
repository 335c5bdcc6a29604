package org.isacbench.harness.report;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.figures.Chart;
import org.isacbench.figures.Drawing;
import org.isacbench.figures.SvgWriter;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.text.Formats;

/** The sections that show one point and one metric at a time, and the menus that choose them. */
final class PointViews {
    /** The metrics whose charts also become files. */
    private static final Set<Metric> SAVED =
            Set.of(Metric.TARGET_GOSPA, Metric.CHANNEL_NMSE, Metric.DATA_NMSE, Metric.LOCALIZATION);

    private final ReportData results;
    private final Html html;
    private final FigureFolder figures;
    private final DrawnSubset<Map<String, Object>> points;
    private final List<Metric> metrics;

    PointViews(ReportData results, Html html, FigureFolder figures) {
        this.results = results;
        this.html = html;
        this.figures = figures;
        points = new DrawnSubset<>(
                results.summary().points().stream().filter(results::hasStarted).toList());
        Stream<Metric> builtIn = Stream.concat(
                results.isCoded() ? Stream.of(Metric.BLER, Metric.CHANNEL_NMSE) : Stream.of(Metric.CHANNEL_NMSE),
                results
                        .available(
                                Metric.DATA_NMSE,
                                Metric.LOCALIZATION,
                                Metric.GOSPA,
                                Metric.USER_POSITION,
                                Metric.SER,
                                Metric.BER,
                                Metric.GOODPUT,
                                Metric.RATE,
                                Metric.RUNTIME)
                        .stream());
        metrics = Stream.of(
                        results.sensingMetrics().stream(),
                        results.available(Metric.TARGET_GOSPA).stream(),
                        builtIn.filter(metric -> results.sensingMetrics().isEmpty()
                                || !results.available(metric).isEmpty()),
                        results.pluginMetrics().stream().filter(Metric::isRanked))
                .flatMap(some -> some)
                .toList();
    }

    void add() throws IOException {
        List<Map<String, Object>> shown = points.shown();
        if (shown.isEmpty()) {
            return;
        }
        html.heading("comparison", "Comparison")
                .caption("One point and one metric at a time." + points.omission("points"));
        html.markup("<section><div class='menus'>");
        if (!results.summary().sweptKeys().isEmpty()) {
            menu("point", "Point", shown.stream().map(Formats::assignments).toList());
        }
        menu("metric", "Metric", metrics.stream().map(Metric::title).toList());
        html.markup("</div>\n");
        for (int p = 0; p < shown.size(); p++) {
            html.markup(view("point", p));
            for (int m = 0; m < metrics.size(); m++) {
                html.markup(view("metric", m));
                addComparison(shown.get(p), metrics.get(m));
                html.markup("</div>\n");
            }
            addConvergence(shown.get(p));
            addDetection(shown.get(p));
            addMaps(shown.get(p));
            html.markup("</div>\n");
        }
        html.markup("</section>\n");
    }

    private void menu(String id, String title, List<String> options) {
        html.markup("<label>" + title + " <select id='" + id + "'>");
        options.forEach(option -> html.add("option", option));
        html.markup("</select></label>");
    }

    private static String view(String menu, int option) {
        return "<div data-" + menu + "='" + option + (option == 0 ? "'>" : "' hidden>");
    }

    private void addComparison(Map<String, Object> point, Metric metric) throws IOException {
        results.notes().absentees(List.of(point)).forEach(html::caption);
        int entrants = results.summary().comparison(point, metric).ranking().size();
        if (entrants == 0) {
            html.add("p", "No estimator has this metric at this point.");
            return;
        }
        ComparisonTables tables = new ComparisonTables(results, point, metric);
        html.add("h3", "Ranking")
                .caption((metric.isHigherBetter() ? "Higher" : "Lower")
                        + " is better. “Beaten by” counts the estimators that are significantly better. "
                        + "Here and in the pairs, a failed trial is charged as a worst case.");
        if (List.of(Metric.RANGE, Metric.SPEED, Metric.ANGLE).contains(metric)) {
            html.caption("This error covers only the targets that were found, so missing the faint ones lowers it.");
        }
        if (metric == Metric.LOCALIZATION) {
            html.caption(
                    "This error covers only the scatterers that were found. GOSPA also counts missed and false ones.");
        }
        tables.addRanking(html);
        if (metric == Metric.RUNTIME) {
            html.caption("Ranks and pairs are by the mean time. "
                    + String.join(" ", TimeNotes.footnotes(results.tallies(point))));
        }
        if (entrants > 1) {
            html.add("h3", "Pairs")
                    .caption("The row minus the column on the same frames, with its 95% interval. "
                            + "The verdict is a test at 5%, with Holm's correction for all pairs in this table, "
                            + "so it is stricter than the interval.");
            tables.addPairs(html);
        }
        PointCharts charts = new PointCharts(results, point);
        html.add("h3", metric == Metric.RUNTIME ? "Distribution" : "Distribution, and accuracy against run time");
        html.markup("<div class='charts'>");
        addChart(
                charts.distribution(metric),
                "distribution-" + metric.id(),
                point,
                SAVED.contains(metric) || !metric.isBuiltIn());
        if (metric != Metric.RUNTIME) {
            addChart(
                    charts.tradeOff(metric),
                    "tradeoff-" + metric.id(),
                    point,
                    SAVED.contains(metric) || !metric.isBuiltIn());
        }
        html.markup("</div>");
    }

    private void addConvergence(Map<String, Object> point) throws IOException {
        PointCharts charts = new PointCharts(results, point);
        Optional<Chart> channel = charts.convergence(Metric.CHANNEL_NMSE);
        if (channel.isPresent()) {
            html.add("h3", "Convergence")
                    .caption("Means with 95% bands. A trial that has stopped keeps its last value.");
            html.markup("<div class='charts'>");
            addChart(channel, "convergence-" + Metric.CHANNEL_NMSE.id(), point, true);
            addChart(charts.convergence(Metric.DATA_NMSE), "convergence-" + Metric.DATA_NMSE.id(), point, true);
            html.markup("</div>");
        }
    }

    private void addDetection(Map<String, Object> point) throws IOException {
        PointCharts charts = new PointCharts(results, point);
        Optional<Chart> curve = charts.detection();
        Optional<Drawing> map = charts.rangeDoppler();
        if (curve.isPresent() || map.isPresent()) {
            html.add("h3", "Detection")
                    .caption(
                            "Each curve raises the threshold on the paths' scores, from the estimator's own at its right end."
                                    + " The map is the first trial's.");
            html.markup("<div class='charts'>");
            addChart(curve, "detection", point, true);
            addDrawing(map, "range-doppler", point, true);
            html.markup("</div>");
        }
    }

    private void addMaps(Map<String, Object> point) throws IOException {
        Map<Integer, List<TrialResult>> byTrial = results.mapped().stream()
                .filter(result -> result.point().equals(point) && result.map() != null)
                .collect(Collectors.groupingBy(TrialResult::trial, TreeMap::new, Collectors.toList()));
        List<MapCharts> trials = byTrial.values().stream()
                .map(trial -> new MapCharts(results, trial))
                .toList();
        if (trials.isEmpty()) {
            return;
        }
        html.add("h3", "Scatterers").caption("The first trials from above, then their errors from close up.");
        html.markup("<div class='charts'>");
        for (int i = 0; i < trials.size(); i++) {
            addChart(Optional.of(trials.get(i).scene()), "map", point, i == 0);
        }
        html.markup("</div><div class='charts'>");
        for (int i = 0; i < trials.size(); i++) {
            addChart(trials.get(i).closeUp(), "map-errors", point, i == 0);
        }
        html.markup("</div>");
    }

    private void addChart(Optional<Chart> chart, String stem, Map<String, Object> point, boolean saved)
            throws IOException {
        addDrawing(chart.map(Chart::draw), stem, point, saved);
    }

    private void addDrawing(Optional<Drawing> drawn, String stem, Map<String, Object> point, boolean saved)
            throws IOException {
        if (drawn.isPresent()) {
            // Numbered among all points, so that a name keeps its meaning while an unfinished run goes on.
            DrawnSubset<Map<String, Object>> all =
                    new DrawnSubset<>(results.summary().points());
            String name = FigureNames.folder(point, all.all().indexOf(point) + 1) + stem;
            Drawing drawing = drawn.get();
            html.figure(
                    saved
                            ? figures.save(name, stem + all.suffix(point), drawing)
                            : new FigureFolder.Saved(SvgWriter.write(drawing), ""));
        }
    }
}
