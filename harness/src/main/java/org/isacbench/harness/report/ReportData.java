package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.isacbench.figures.Markup;
import org.isacbench.figures.Style;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.statistics.ReportedMean;
import org.isacbench.harness.statistics.RequiredSnr;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.statistics.Tally;
import org.isacbench.harness.store.ModelUse;
import org.isacbench.harness.store.RunManifest;
import org.isacbench.harness.text.Formats;

/**
 * A run's figures with what was run, and the wording that all views of them share.
 *
 * @param mapped the results that have a {@linkplain TrialResult#map map}, by point, trial and estimator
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
    static final String SNR_DEFINITION = "SNR is per user, antenna and subcarrier: a user's channel has mean power 1, "
            + "its symbols have power 1, and the noise variance is 10^(-SNR/10).";
    static final String NOT_APPLICABLE = "not applicable";
    private static final String SIDE_INFORMATION_MARK = " †";
    private static final String CONSTANT_MARK = " ‡";
    private static final String TRAINED_MARK = " §";
    private static final String COMPLETED_MARK = " ¶";
    private static final int REASONS_SHOWN = 3;
    private static final int ENOUGH_TRIALS = 30;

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

    /** Returns the label, marked if the estimator was given part of the truth, trained, scored as constant, or completed. */
    String markedLabel(String label) {
        return label
                + (isInformed(label) ? SIDE_INFORMATION_MARK : "")
                + (isTrained(label) ? TRAINED_MARK : "")
                + (summary.wasScoredAsConstant(label) ? CONSTANT_MARK : "")
                + (summary.wasCompleted(label) ? COMPLETED_MARK : "");
    }

    private boolean isTrained(String label) {
        return models.stream().anyMatch(use -> use.estimator().equals(label));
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
        return Stream.concat(metrics.stream(), furtherMetrics().stream())
                .filter(metric -> summary.cells().stream()
                        .anyMatch(cell -> !isBound(cell.label()) && cell.tally().has(metric)))
                .toList();
    }

    boolean isCoded() {
        return !available(Metric.BLER).isEmpty();
    }

    /** Returns all metrics that some estimator has. */
    List<Metric> allMetrics() {
        return available(summary.metrics().toArray(Metric[]::new));
    }

    /** Returns those of {@link #allMetrics} that the experiment itself names. */
    List<Metric> furtherMetrics() {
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
            row.add(Markup.printable(markedLabel(cell.label())));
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

    /** Returns what a reader must know to compare fairly. */
    List<String> caveats() {
        return Stream.of(
                        unfinished().stream(),
                        fewTrials().stream(),
                        marks().stream(),
                        exemptions().stream(),
                        failures().stream())
                .flatMap(Function.identity())
                .toList();
    }

    /** Explains the marks on the labels. */
    List<String> marks() {
        List<String> constant =
                manifest.labels().stream().filter(summary::wasScoredAsConstant).toList();
        List<String> notes = new ArrayList<>(sideInformation());
        manifest.labels().stream().filter(this::isTrained).map(this::training).forEach(notes::add);
        manifest.labels().stream()
                .filter(summary::wasCompleted)
                .forEach(
                        label -> notes.add(
                                label + COMPLETED_MARK
                                        + " gave a channel alone. The standard detector found its data, which its run time leaves out."));
        if (!constant.isEmpty()) {
            notes.add(CONSTANT_MARK.strip()
                    + " Scored as constant where the channel varied, with one estimate for all symbols: "
                    + String.join(", ", constant) + ".");
        }
        notes.addAll(TimeNotes.explanations(summary));
        return notes;
    }

    private String training(String label) {
        Map<String, ModelUse> distinct = new HashMap<>();
        models.stream().filter(use -> use.estimator().equals(label)).forEach(use -> distinct.put(use.file(), use));
        return label + TRAINED_MARK + " was trained: " + Wording.count(distinct.size(), "model") + " from "
                + distinct.values().stream().mapToLong(ModelUse::frames).sum() + " frames with their truth, in "
                + Formats.duration(distinct.values().stream()
                        .mapToDouble(ModelUse::trainingS)
                        .sum())
                + ", which its run time leaves out.";
    }

    private List<String> sideInformation() {
        return manifest.experiment().estimators().stream()
                .filter(estimator -> !estimator.sideInformation().isEmpty())
                .map(estimator -> estimator.label() + SIDE_INFORMATION_MARK + " was given side information, the true "
                        + String.join(", ", estimator.sideInformation()).replace('_', ' ') + ".")
                .toList();
    }

    /** Returns the footnotes for a figure or table of some labels, if any of them is marked. */
    List<String> footnotes(List<String> labels) {
        List<String> notes = new ArrayList<>();
        if (labels.stream().anyMatch(this::isInformed)) {
            notes.add(SIDE_INFORMATION_MARK.strip() + " Given side information.");
        }
        if (labels.stream().anyMatch(this::isTrained)) {
            notes.add(TRAINED_MARK.strip() + " Trained on other frames of the same channel model.");
        }
        if (labels.stream().anyMatch(summary::wasCompleted)) {
            notes.add(COMPLETED_MARK.strip() + " Data by the standard detector.");
        }
        if (labels.stream().anyMatch(summary::wasScoredAsConstant)) {
            notes.add(CONSTANT_MARK.strip() + " Scored as constant on a varying channel.");
        }
        return notes;
    }

    /** Names the estimators that do not apply at some of the points, if there are any. */
    List<String> absentees(List<Map<String, Object>> points) {
        List<String> absent = new ArrayList<>();
        for (RunManifest.PlannedEstimator estimator : manifest.experiment().estimators()) {
            long exempt = points.stream()
                    .filter(point -> tally(point, estimator.label()).isExempt())
                    .count();
            if (exempt > 0) {
                absent.add(estimator.label() + (exempt < points.size() ? " at " + Wording.count(exempt, "point") : ""));
            }
        }
        return absent.isEmpty() ? List.of() : List.of("Not applicable: " + String.join(", ", absent) + ".");
    }

    /** Returns why trials failed. */
    List<String> failures() {
        return manifest.labels().stream()
                .flatMap(label -> reasons(label, Tally::failures, " failed in ").stream())
                .toList();
    }

    /** Returns why estimators and bounds did not apply. */
    List<String> exemptions() {
        return manifest.labels().stream()
                .flatMap(label -> reasons(label, Tally::exemptions, " is " + NOT_APPLICABLE + " in ").stream())
                .toList();
    }

    /** Returns a warning if results are missing. */
    Optional<String> unfinished() {
        long done = summary.cells().stream()
                .mapToLong(cell -> cell.tally().finished())
                .sum();
        return missing == 0
                ? Optional.empty()
                : Optional.of("This run is unfinished: it has " + done + " of " + (done + missing)
                        + " results, so its means may be over different frames. Run it again, or merge its shards.");
    }

    /** Returns a warning if some intervals rest on too few trials to keep their promise. */
    Optional<String> fewTrials() {
        int fewest = summary.cells().stream()
                .mapToInt(cell -> cell.tally().finished())
                .filter(count -> count > 1)
                .min()
                .orElse(ENOUGH_TRIALS);
        return fewest >= ENOUGH_TRIALS
                ? Optional.empty()
                : Optional.of("With as few as " + fewest + " trials, the intervals are too narrow: at 6 to 10 trials of"
                        + " skewed errors they hold the true mean in 87 to 89% of runs, not 95%, and a mean can dip"
                        + " below its bound by chance. Use --trials 100 for figures to quote.");
    }

    /** Returns "100 trials", or "0 to 100 trials" if the points or estimators differ. */
    String trialsAtEachPoint() {
        IntSummaryStatistics counts = summary.cells().stream()
                .mapToInt(cell -> cell.tally().finished())
                .summaryStatistics();
        return (counts.getMin() < counts.getMax() ? counts.getMin() + " to " : "")
                + Wording.count(counts.getMax(), "trial");
    }

    boolean hasStarted(Map<String, Object> point) {
        return manifest.labels().stream().anyMatch(label -> tally(point, label).finished() > 0);
    }

    private List<String> reasons(String label, Function<Tally, Map<String, Integer>> source, String verb) {
        Map<String, Integer> counts = new TreeMap<>();
        summary.cells().stream()
                .filter(cell -> cell.label().equals(label))
                .forEach(cell ->
                        source.apply(cell.tally()).forEach((why, count) -> counts.merge(why, count, Integer::sum)));
        long trials = summary.points().stream()
                .mapToLong(point -> tally(point, label).finished())
                .sum();
        List<String> notes = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(REASONS_SHOWN)
                .map(reason -> label + verb + reason.getValue() + " of " + trials + " trials: " + reason.getKey())
                .collect(Collectors.toCollection(ArrayList::new));
        if (counts.size() > REASONS_SHOWN) {
            notes.add(label + " has " + (counts.size() - REASONS_SHOWN) + " more reasons in trials.jsonl.");
        }
        return notes;
    }
}
