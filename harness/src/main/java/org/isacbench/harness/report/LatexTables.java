package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Tally;

/** Writes figures as tabulars, to be put inside the user's own table environment. */
record LatexTables(ReportData results) {
    private static final int MOST_COLUMNS = 6;
    private static final String PREAMBLE = """
            % Needs \\usepackage{booktabs}. Means, or median times, with the distances to the ends of their 95% intervals.
            % Failed trials are not in the means.
            """;

    /** Returns the main metrics of every estimator, with a block of rows for each point. */
    String overview(List<Map<String, Object>> points) {
        List<Metric> metrics = results.mainMetrics();
        int columns = metrics.size() + 2;
        List<String> head = new ArrayList<>(List.of("Estimator"));
        metrics.forEach(metric -> head.add(twoLines(Wording.title(metric))));
        head.add("Failed");
        StringBuilder body = new StringBuilder("\\toprule\n").append(row(head));
        for (Map<String, Object> point : points) {
            body.append("\\midrule\n");
            if (!point.isEmpty()) {
                body.append(across(columns, "\\itshape " + Latex.text(Wording.point(point))));
            }
            for (String label : results.manifest().labels()) {
                Tally tally = results.tally(point, label);
                List<String> cells =
                        new ArrayList<>(List.of(Latex.text(results.notes().markedLabel(label))));
                metrics.forEach(metric -> cells.add(cell(tally, metric)));
                cells.add(String.valueOf(tally.failed()));
                body.append(row(cells));
            }
        }
        return tabular(
                columns, body, results.manifest().labels(), metrics.contains(Metric.RUNTIME) ? points : List.of());
    }

    /** Returns one metric with a column for each point of a slice. A long sweep continues in further blocks. */
    String sweep(SweepSlice slice, String key, Metric metric) {
        List<String> labels = results.manifest().labels().stream()
                .filter(label -> slice.points().stream()
                        .map(point -> results.tally(point, label))
                        .anyMatch(tally -> tally.has(metric)
                                || tally.failed() > 0
                                || (tally.isExempt() && !results.isBound(label))))
                .toList();
        int count = slice.points().size();
        int columns = Math.min(count, MOST_COLUMNS) + 1;
        String fixed = slice.fixed().isEmpty() ? "" : ", " + Wording.point(slice.fixed());
        StringBuilder body =
                new StringBuilder("\\toprule\n").append(across(columns, Latex.text(Wording.title(metric) + fixed)));
        for (int first = 0; first < count; first += MOST_COLUMNS) {
            int end = Math.min(count, first + MOST_COLUMNS);
            List<String> head = new ArrayList<>(List.of(Latex.text(Wording.axisTitle(key))));
            slice.settings().subList(first, end).forEach(value -> head.add(Latex.text(Wording.setting(value))));
            body.append("\\midrule\n").append(row(head)).append("\\midrule\n");
            for (String label : labels) {
                List<String> cells =
                        new ArrayList<>(List.of(Latex.text(results.notes().markedLabel(label))));
                for (Map<String, Object> point : slice.points().subList(first, end)) {
                    Tally tally = results.tally(point, label);
                    cells.add(cell(tally, metric) + (tally.failed() > 0 ? " (" + tally.failed() + " failed)" : ""));
                }
                body.append(row(cells));
            }
        }
        return tabular(columns, body, labels, metric.isTime() ? slice.points() : List.of());
    }

    private String tabular(int columns, StringBuilder body, List<String> labels, List<Map<String, Object>> timed) {
        body.append("\\bottomrule\n");
        List<String> notes = new ArrayList<>(results.notes().footnotes(labels));
        notes.addAll(TimeNotes.footnotes(
                timed.stream().flatMap(point -> results.tallies(point).stream()).toList()));
        notes.forEach(note -> body.append(across(columns, "\\footnotesize " + Latex.text(note))));
        return PREAMBLE + "{\\renewcommand{\\arraystretch}{1.25}%\n\\begin{tabular}{l" + "r".repeat(columns - 1) + "}\n"
                + body + "\\end{tabular}}\n";
    }

    private static String twoLines(String title) {
        return "\\shortstack[r]{\\strut "
                + Latex.text(title).replaceFirst(" ", Matcher.quoteReplacement("\\\\\\strut ")) + "}";
    }

    private static String cell(Tally tally, Metric metric) {
        return tally.shown(metric)
                .map(figure ->
                        Latex.figure(figure) + (metric.isTime() ? Latex.text(TimeNotes.marks(List.of(tally))) : ""))
                .orElse(tally.isExempt() ? "n/a" : "--");
    }

    private static String across(int columns, String latex) {
        return row(List.of("\\multicolumn{" + columns + "}{l}{" + latex + "}"));
    }

    private static String row(List<String> cells) {
        return String.join(" & ", cells) + " \\\\\n";
    }
}
