package org.isacbench.harness.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.isacbench.figures.Chart;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.store.RunManifest;

/** Writes report.html, which needs no other file, and its charts and tables to figures/. */
public final class HtmlReport {
    private static final int MOST_ROWS = 2000;

    private final ReportData results;
    private final FigureFolder figures;
    private final BadFrames badFrames;
    private final Html html = new Html();

    private HtmlReport(ReportData results, Path folder) throws IOException {
        this.results = results;
        badFrames = new BadFrames(results);
        figures = new FigureFolder(folder);
    }

    /** Writes the report into a run's folder, and returns its path. */
    public static Path write(ReportData results, Path folder) throws IOException {
        HtmlReport report = new HtmlReport(results, folder);
        Path file = folder.resolve("report.html");
        AtomicFiles.writeText(file, report.page());
        report.figures.removeOutdated();
        return file;
    }

    private String page() throws IOException {
        html.markup("<!DOCTYPE html>\n<html lang='en'>\n<meta charset='utf-8'>\n")
                .markup("<meta name='viewport' content='width=device-width'>\n<link rel='icon' href='data:,'>\n")
                .add("title", results.manifest().experiment().name())
                .markup("\n<style>\n" + resource("report.css") + "</style>\n");
        html.markup(results.manifest().labels().size() > Chart.ROOMY ? "<body class='crowded'>\n" : "<body>\n");
        addIntroduction();
        if (!results.requiredSnrs().isEmpty()) {
            new RequiredSnrTable(results).addTo(html);
        }
        addCurves();
        new PointViews(results, html, figures).add();
        if (badFrames.wasChecked()) {
            badFrames.addTo(html);
        }
        addFailures();
        addFigures();
        new RerunInstructions(results.manifest()).addTo(html);
        figures.saveTable(
                FigureNames.PAPER + "table",
                "table",
                new LatexTables(results)
                        .overview(new DrawnSubset<>(results.summary().points()).shown()));
        if (!figures.charactersMissingFromPdf().isEmpty()) {
            html.warning(
                    "The PDF figures show a box for each of these characters: " + figures.charactersMissingFromPdf()
                            + ". Install a TrueType font that has them, and write the report again.");
        }
        return html.markup("<script>\n" + resource("report.js") + "</script>\n</html>\n")
                .toString();
    }

    private void addIntroduction() throws IOException {
        RunManifest.Plan plan = results.manifest().experiment();
        html.add("h1", plan.name())
                .caption(Wording.count(plan.estimators().size(), "estimator")
                        + " on the same frames of the channel model "
                        + plan.points().get(0).channel().id() + ": "
                        + Wording.count(plan.points().size(), "point") + ", "
                        + results.notes().trialsAtEachPoint() + ", seed " + plan.seed() + ".");
        new Overview(results, html, figures).add();
        html.caption(results.snrDefinition());
        results.gate().ifPresent(html::caption);
        results.notes().marks().forEach(html::caption);
        results.notes().exemptions().forEach(html::caption);
        if (!results.stops().isEmpty()) {
            html.markup("<details>").add("summary", "Points stop early, once they reach the experiment's target");
            results.stops().forEach(stop -> html.add("p", stop));
            html.markup("</details>\n");
        }
        badFrames.note().ifPresent(html::caption);
        html.markup("<nav>"
                + (results.requiredSnrs().isEmpty() ? "" : "<a href='#required-snr'>" + RequiredSnrTable.TITLE + "</a>")
                + "<a href='#curves'>Curves</a><a href='#comparison'>Ranking, pairs and details</a>"
                + (badFrames.wasChecked() ? "<a href='#bad-frames'>" + BadFrames.TITLE + "</a>" : "")
                + "<a href='#failures'>Failures</a><a href='#figures'>All figures</a>"
                + "<a href='#reproduce'>How to reproduce</a></nav>\n");
    }

    private void addCurves() throws IOException {
        DrawnSubset<SweepSlice> slices = new DrawnSubset<>(SweepSlice.of(results.summary()));
        boolean swept = slices.all().get(0).key() != null;
        html.heading("curves", swept ? "Curves" : "Means")
                .caption("Means with 95% intervals; times are medians."
                        + (results.manifest().experiment().bounds().isEmpty() ? "" : " Bounds are black.")
                        + (swept ? " Click a legend entry to hide or show it in every chart." : "")
                        + slices.omission("combinations of the other keys"));
        List<Metric> main = results.mainMetrics();
        addCharts(slices, main, true);
        List<Metric> others = results.allMetrics().stream()
                .filter(metric -> !main.contains(metric))
                .toList();
        if (!others.isEmpty()) {
            html.markup("<details>").add("summary", Wording.count(others.size(), "more metric"));
            addCharts(slices, others, false);
            html.markup("</details>\n");
        }
    }

    private void addCharts(DrawnSubset<SweepSlice> slices, List<Metric> metrics, boolean main) throws IOException {
        html.markup("<div class='charts'>\n");
        for (Metric metric : metrics) {
            for (SweepSlice slice : slices.shown()) {
                Optional<Chart> chart = new SweepCharts(results, slice).of(metric);
                if (chart.isPresent()) {
                    String shortName = metric.id() + slices.suffix(slice);
                    FigureFolder.Saved saved = figures.save(
                            FigureNames.curves(metric, slice, main),
                            shortName,
                            chart.get().draw());
                    html.figure(saved);
                    if (slice.key() != null) {
                        figures.saveTable(
                                saved.name(), shortName, new LatexTables(results).sweep(slice, slice.key(), metric));
                    }
                }
            }
            if (slices.all().size() > 1) {
                html.markup("</div><div class='charts'>\n");
            }
        }
        html.markup("</div>\n");
    }

    private void addFailures() {
        html.heading("failures", "Failures");
        if (results.summary().failed() == 0) {
            html.add("p", "No trial failed.");
        }
        html.markup("<ul class='failures'>");
        results.notes().failures().forEach(note -> html.add("li", note));
        html.markup("</ul>\n");
    }

    private void addFigures() {
        List<List<String>> rows = results.table(
                results.allMetrics(),
                Wording::title,
                figure -> Wording.number(figure.value()) + "\n" + Wording.interval(figure.low(), figure.high()));
        html.heading("figures", "All figures")
                .caption(
                        "Means, or median times, and 95% intervals over the trials that did not fail. summary.csv has all digits, and the medians.")
                .markup("<details class='figures'>")
                .add("summary", rows.size() > MOST_ROWS + 1 ? "The first " + MOST_ROWS + " rows" : "The table")
                .table(rows.subList(0, Math.min(rows.size(), MOST_ROWS + 1)))
                .markup("</details>\n");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
