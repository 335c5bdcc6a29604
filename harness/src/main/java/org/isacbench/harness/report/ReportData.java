package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.isacbench.api.Settings;
import org.isacbench.figures.Markup;
import org.isacbench.figures.Style;
import org.isacbench.harness.metrics.BuiltInMetrics;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TargetScores;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.statistics.ReportedMean;
import org.isacbench.harness.statistics.RequiredSnr;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.statistics.Tally;
import org.isacbench.harness.store.ModelUse;
import org.isacbench.harness.store.RunManifest;
import org.isacbench.harness.text.Formats;

/**
 * A run's figures with what was run.
 *
 * @param mapped the results that have a map of either kind, by point, trial and estimator
 * @param missing the number of results that a finished run would have besides these
 * @param stops a sentence for each finished point on whether it reached the target, if there is one
 * @param requiredSnrs empty unless the run has block error rates over the SNR
 * @param models those of the trained estimators
 */
public record ReportData(
        RunManifest manifest,
        Summary summary,
        List<TrialResult> mapped,
        long missing,
        List<String> stops,
        List<RequiredSnr> requiredSnrs,
        List<ModelUse> models) {
    static final String NOT_APPLICABLE = "not applicable";

    public ReportData(
            RunManifest manifest,
            Summary summary,
            List<TrialResult> mapped,
            long missing,
            List<String> stops,
            List<RequiredSnr> requiredSnrs) {
        this(manifest, summary, mapped, missing, stops, requiredSnrs, List.of());
    }

    public ReportData withModels(List<ModelUse> used) {
        return new ReportData(manifest, summary, mapped, missing, stops, requiredSnrs, used);
    }

    ReportNotes notes() {
        return new ReportNotes(this);
    }

    boolean isInformed(String label) {
        return manifest.experiment().estimators().stream()
                .anyMatch(estimator -> estimator.label().equals(label)
                        && !estimator.sideInformation().isEmpty());
    }

    boolean isBound(String label) {
        return manifest.experiment().bounds().stream()
                .anyMatch(bound -> bound.id().equals(label));
    }

    Style style(String label) {
        int index = manifest.labels().indexOf(label);
        return isBound(label)
                ? Style.reference(
                        index, index - manifest.experiment().estimators().size())
                : Style.numbered(
                        index,
                        Objects.requireNonNull(Palette.looks(estimators()).get(label)));
    }

    private List<String> estimators() {
        return manifest.labels().stream().filter(label -> !isBound(label)).toList();
    }

    List<Tally> tallies(String label) {
        return summary.points().stream().map(point -> tally(point, label)).toList();
    }

    List<Tally> tallies(Map<String, Object> point) {
        return manifest.labels().stream().map(label -> tally(point, label)).toList();
    }

    /** Returns the median over the points of an estimator's median time; NaN if it has none. */
    double typicalSeconds(String label) {
        return new Median()
                .evaluate(tallies(label).stream()
                        .flatMap(tally -> tally.shown(Metric.RUNTIME).stream())
                        .mapToDouble(ReportedMean::value)
                        .toArray());
    }

    boolean hasOneBlerCurveEach() {
        return requiredSnrs.stream().map(RequiredSnr::fixed).distinct().count() == 1;
    }

    Tally tally(Map<String, Object> point, String label) {
        return summary.tally(point, label).orElseThrow();
    }

    /** Returns the metrics to show first. One that only a bound has compares nothing, and is not among them. */
    List<Metric> mainMetrics() {
        List<Metric> metrics = isCoded()
                ? available(Metric.BLER, Metric.GOODPUT, Metric.RATE, Metric.CHANNEL_NMSE, Metric.GOSPA, Metric.RUNTIME)
                : available(
                        Metric.CHANNEL_NMSE,
                        Metric.DATA_NMSE,
                        Metric.LOCALIZATION,
                        Metric.GOSPA,
                        Metric.BER,
                        Metric.RUNTIME);
        return Stream.of(sensingMetrics(), metrics, pluginMetrics())
                .flatMap(List::stream)
                .filter(metric -> summary.cells().stream()
                        .anyMatch(cell -> !isBound(cell.label()) && cell.tally().has(metric)))
                .toList();
    }

    /** Returns the main metrics of paths; none unless some were scored. */
    List<Metric> sensingMetrics() {
        return available(Metric.MISSED_TARGETS, Metric.FALSE_TARGETS, Metric.RANGE, Metric.SPEED, Metric.ANGLE);
    }

    String snrDefinition() {
        return manifest.experiment().points().get(0).channel().id().equals("moving-targets")
                ? "SNR is that of one target's echo on one antenna and resource element, unless a link budget sets it."
                : "SNR is per user, antenna and subcarrier: a user's channel has mean power 1, its symbols have power 1,"
                        + " and the noise variance is 10^(-SNR/10).";
    }

    /** Says how detections were paired, if any were. */
    Optional<String> gate() {
        Map<String, Settings> listed = manifest.experiment().metrics().stream()
                .map(RunManifest.PlannedMetric::provider)
                .filter(choice -> choice.id().equals(BuiltInMetrics.TARGETS.id()))
                .collect(Collectors.toMap(
                        RunManifest.Choice::id,
                        choice -> Settings.of(BuiltInMetrics.TARGETS.parameters(), choice.settings())));
        return available(Metric.FALSE_TARGETS).stream()
                .findAny()
                .map(unused -> TargetScores.describe(BuiltInMetrics.TARGETS.settingsAmong(listed)));
    }

    boolean isCoded() {
        return !available(Metric.BLER).isEmpty();
    }

    /** Returns all metrics that some estimator has. */
    List<Metric> allMetrics() {
        return available(summary.metrics().toArray(Metric[]::new));
    }

    /** Returns those of {@link #allMetrics} that the experiment itself names. */
    List<Metric> pluginMetrics() {
        return allMetrics().stream().filter(metric -> !metric.isBuiltIn()).toList();
    }

    /** Returns those of the metrics that some estimator has. */
    List<Metric> available(Metric... metrics) {
        List<Summary.Cell> cells = summary.cells();
        return Stream.of(metrics)
                .filter(metric -> cells.stream().anyMatch(cell -> cell.tally().has(metric)))
                .toList();
    }

    /** Returns a heading and then a row for each cell, with a column for each metric. */
    List<List<String>> table(
            List<Metric> wanted, Function<Metric, String> heading, Function<ReportedMean, String> format) {
        List<Metric> metrics = wanted.isEmpty() ? List.of(Metric.CHANNEL_NMSE) : wanted;
        List<String> head = new ArrayList<>(summary.sweptKeys());
        head.add("estimator");
        metrics.forEach(metric -> head.add(heading.apply(metric)));
        head.add("failed");
        List<List<String>> rows = new ArrayList<>(List.of(head));
        for (Summary.Cell cell : summary.cells()) {
            List<String> row = new ArrayList<>();
            cell.point().values().forEach(value -> row.add(Markup.printable(Formats.exact(value))));
            row.add(Markup.printable(notes().markedLabel(cell.label())));
            metrics.forEach(metric -> row.add(cell.tally()
                    .shown(metric)
                    .map(format)
                    .map(text -> metric.isTime() ? withTimeMarks(text, cell.tally()) : text)
                    .orElse("-")));
            if (cell.tally().isExempt()) {
                row.set(row.size() - metrics.size(), NOT_APPLICABLE);
            }
            row.add(String.valueOf(cell.tally().failed()));
            rows.add(row);
        }
        return rows;
    }

    private static String withTimeMarks(String text, Tally tally) {
        return text.replaceFirst("(?m)$", TimeNotes.marks(List.of(tally)));
    }

    static String withInterval(ReportedMean figure) {
        String value = Formats.rounded(figure.value());
        return Double.isNaN(figure.low())
                ? value
                : value + " [" + Formats.rounded(figure.low()) + ", " + Formats.rounded(figure.high()) + "]";
    }

    boolean hasStarted(Map<String, Object> point) {
        return manifest.labels().stream().anyMatch(label -> tally(point, label).finished() > 0);
    }
}
