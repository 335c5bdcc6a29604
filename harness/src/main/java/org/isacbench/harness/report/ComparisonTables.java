package org.isacbench.harness.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isacbench.figures.Axis;
import org.isacbench.figures.Markup;
import org.isacbench.figures.Style;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Comparison;
import org.isacbench.harness.statistics.Difference;
import org.isacbench.harness.statistics.PairedComparison;
import org.isacbench.harness.statistics.ReportedMean;
import org.isacbench.harness.text.Formats;

/** Shows the ranking and the pairs of one metric at one point. */
final class ComparisonTables {
    private static final int ROOMY_TABLE = 10;

    private final ReportData results;
    private final Map<String, Object> point;
    private final Metric metric;
    private final Comparison comparison;
    private final List<Comparison.Standing> ranking;

    ComparisonTables(ReportData results, Map<String, Object> point, Metric metric) {
        this.results = results;
        this.point = point;
        this.metric = metric;
        comparison = results.summary().comparison(point, metric);
        ranking = comparison.ranking();
    }

    void addRanking(Html html) {
        Axis scale = SeriesList.axis(
                metric, ranking.stream().map(Comparison.Standing::figure).toList());
        html.markup("<div class='scroll'><table class='ranking'><tr>");
        Stream.of("", "Estimator", metric.title(), "95% interval", "", "Beaten by", "Median", "Trials", "Failed")
                .forEach(title -> html.add("th", title));
        html.markup("</tr>\n");
        for (Comparison.Standing standing : ranking) {
            ReportedMean figure = standing.figure();
            html.markup("<tr>")
                    .add("td", String.valueOf(place(figure)))
                    .add("td", results.notes().markedLabel(standing.label()) + timeMarks(standing.label()))
                    .add("td", Wording.number(figure.value()))
                    .add("td", Wording.interval(figure.low(), figure.high()))
                    .markup(bar(scale, figure, results.style(standing.label())))
                    .add("td", String.valueOf(standing.rank() - 1))
                    .add("td", Wording.number(figure.median()))
                    .add("td", String.valueOf(figure.trials()))
                    .markup((standing.failed() > 0 ? "<td class='failed'>" : "<td>") + standing.failed()
                            + "</td></tr>\n");
        }
        html.markup("</table></div>\n");
    }

    private String timeMarks(String label) {
        return metric.isTime() ? TimeNotes.marks(List.of(results.tally(point, label))) : "";
    }

    private long place(ReportedMean figure) {
        return 1
                + ranking.stream()
                        .filter(other -> metric.asLoss(other.figure().value()) < metric.asLoss(figure.value()))
                        .count();
    }

    private static String bar(Axis scale, ReportedMean figure, Style style) {
        long low = perMille(scale, Double.isNaN(figure.low()) ? figure.value() : figure.low());
        long high = perMille(scale, Double.isNaN(figure.high()) ? figure.value() : figure.high());
        return "<td><div class='bar' style='color:" + Markup.colour(style.colour()) + "'><i style='left:" + low / 10.0
                + "%;width:" + (high - low) / 10.0 + "%'></i><b style='left:" + perMille(scale, figure.value()) / 10.0
                + "%'></b></div></td>";
    }

    private static long perMille(Axis scale, double value) {
        return Math.round(1000 * scale.fraction(value));
    }

    /** Adds the pairs as a triangle, each row against those ranked below it. */
    void addPairs(Html html) {
        List<String> labels = ranking.stream().map(Comparison.Standing::label).toList();
        html.markup("<div class='scroll" + (labels.size() > ROOMY_TABLE ? " dense" : "")
                + "'><table class='pairs'><tr><th></th>");
        labels.stream().skip(1).forEach(label -> html.add("th", results.notes().markedLabel(label)));
        html.markup("</tr>\n");
        for (int row = 0; row < labels.size() - 1; row++) {
            html.markup("<tr><th colspan='" + (row + 1) + "'>"
                    + Markup.escape(results.notes().markedLabel(labels.get(row))) + "</th>");
            for (String other : labels.subList(row + 1, labels.size())) {
                addPair(html, comparison.pair(labels.get(row), other).orElseThrow());
            }
            html.markup("</tr>\n");
        }
        html.markup("</table></div>\n");
    }

    private static void addPair(Html html, PairedComparison pair) {
        Difference difference = pair.difference();
        String style = switch (pair.verdict()) {
            case FIRST_BETTER -> "better";
            case SECOND_BETTER -> "worse";
            default -> "open";
        };
        String p = pair.adjustedP() < 0.001 ? "p < 0.001" : "p = " + Formats.rounded(pair.adjustedP(), 2);
        html.markup("<td class='" + style + "'>")
                .add("strong", Wording.number(difference.value()))
                .add("small", Wording.interval(difference.low(), difference.high()))
                .add("em", style.equals("open") ? pair.verdict().toString() : style)
                .add("em", style.equals("open") ? "" : p)
                .markup("</td>");
    }
}
