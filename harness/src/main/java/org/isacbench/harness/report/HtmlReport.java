package org.isacbench.harness.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.store.RunManifest;
import org.isacbench.harness.text.Formats;

/** Writes report.html, which needs no other file, and each of its charts to figures/. */
public final class HtmlReport {
    private static final String STYLE = """
            body { font: 15px/1.45 system-ui, sans-serif; color: #222; max-width: 1360px; margin: 2em auto; padding: 0 1em }
            svg { max-width: 100%; vertical-align: top; margin-bottom: 1em }
            .scroll { overflow-x: auto }
            table { border-collapse: collapse; font-size: 13px }
            th, td { padding: .3em .7em; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top }
            .figures td { white-space: pre }
            """;

    private final Results results;
    private final Path folder;
    private final StringBuilder html = new StringBuilder();

    private HtmlReport(Results results, Path folder) {
        this.results = results;
        this.folder = folder;
    }

    /** Writes the report into a run's folder, and returns its path. */
    public static Path write(Results results, Path folder) throws IOException {
        Path file = folder.resolve("report.html");
        AtomicFiles.createFolder(folder.resolve("figures"));
        AtomicFiles.writeText(file, new HtmlReport(results, folder).page());
        return file;
    }

    private String page() throws IOException {
        RunManifest.Plan plan = results.manifest().experiment();
        html.append("<!DOCTYPE html>\n<html lang='en'>\n<meta charset='utf-8'>\n")
                .append("<meta name='viewport' content='width=device-width'>\n<link rel='icon' href='data:,'>\n")
                .append("<style>\n" + STYLE + "</style>\n");
        add("title", plan.name());
        add("h1", plan.name());
        add(
                "p",
                plan.trials() + " trials for each point, from seed " + plan.seed()
                        + ". Every estimator gets the same frames. " + Results.SNR_DEFINITION);
        results.caveats().forEach(caveat -> add("p", caveat));
        Charts charts = new Charts(results);
        charts(
                "Curves",
                "Means with 95% intervals." + (plan.bounds().isEmpty() ? "" : " Dashed lines are bounds."),
                charts.sweeps());
        charts(
                "Convergence",
                "Means over trials. A trial that has stopped keeps its last value.",
                charts.convergence());
        figures();
        plugins();
        return html.append("</html>\n").toString();
    }

    private void charts(String heading, String caption, List<Chart> charts) throws IOException {
        if (!charts.isEmpty()) {
            add("h2", heading);
            add("p", caption);
        }
        for (Chart chart : charts) {
            String svg = SvgChart.draw(chart);
            AtomicFiles.writeText(folder.resolve("figures").resolve(chart.name() + ".svg"), svg);
            html.append(svg);
        }
    }

    private void figures() {
        add("h2", "Figures");
        add("p", "The mean, its 95% interval and the median, over the trials that did not fail.");
        table(
                "figures",
                results.table(
                        results.available(Metric.values()),
                        Metric::title,
                        figure -> Results.withInterval(figure) + "\nmedian " + Formats.rounded(figure.median())));
    }

    private void plugins() {
        add("h2", "Plugins");
        List<List<String>> rows = new ArrayList<>(List.of(List.of("id", "version", "jar", "source")));
        results.manifest()
                .plugins()
                .forEach((id, origin) -> rows.add(List.of(id, origin.version(), origin.jar(), origin.citation())));
        table("plugins", rows);
        add(
                "p",
                "run.json has every setting and jar hash. Machine: "
                        + Formats.assignments(results.manifest().machine()) + ".");
    }

    private void table(String style, List<List<String>> rows) {
        html.append("<div class='scroll'><table class='").append(style).append("'>\n");
        for (int i = 0; i < rows.size(); i++) {
            String tag = i == 0 ? "th" : "td";
            html.append(rows.get(i).stream()
                    .map(text -> Markup.element(tag, text))
                    .collect(Collectors.joining("", "<tr>", "</tr>\n")));
        }
        html.append("</table></div>\n");
    }

    private void add(String tag, String text) {
        html.append(Markup.element(tag, text)).append('\n');
    }
}
