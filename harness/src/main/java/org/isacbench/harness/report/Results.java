package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.statistics.Figure;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.statistics.Tally;
import org.isacbench.harness.store.RunManifest;
import org.isacbench.harness.text.Formats;

/**
 * A run's figures with what was run, and the wording that all views of them share.
 *
 * @param mapped the results that have a {@linkplain TrialResult#map map}, by point, trial and estimator
 */
public record Results(RunManifest manifest, Summary summary, List<TrialResult> mapped) {
    static final String SNR_DEFINITION = "SNR is per user, antenna and subcarrier: a user's channel has mean power 1, "
            + "its symbols have power 1, and the noise variance is 10^(-SNR/10).";
    private static final String SIDE_INFORMATION_MARK = " †";
    private static final int REASONS_SHOWN = 3;

    /** Returns the label, marked if the estimator was given part of the truth. */
    String markedLabel(String label) {
        boolean informed = manifest.experiment().estimators().stream()
                .anyMatch(estimator -> estimator.label().equals(label)
                        && !estimator.sideInformation().isEmpty());
        return informed ? label + SIDE_INFORMATION_MARK : label;
    }

    boolean isBound(String label) {
        return manifest.experiment().bounds().stream()
                .anyMatch(bound -> bound.id().equals(label));
    }

    /** Returns those of the metrics that some estimator has. */
    List<Metric> available(Metric... metrics) {
        List<Summary.Cell> cells = summary.cells();
        return Stream.of(metrics)
                .filter(metric -> cells.stream().anyMatch(cell -> cell.tally().has(metric)))
                .toList();
    }

    /** Returns a heading and then a row for each cell, with a column for each metric. */
    List<List<String>> table(List<Metric> metrics, Function<Metric, String> heading, Function<Figure, String> format) {
        List<String> head = new ArrayList<>(summary.sweptKeys());
        head.add("estimator");
        metrics.forEach(metric -> head.add(heading.apply(metric)));
        head.add("failed");
        List<List<String>> rows = new ArrayList<>(List.of(head));
        for (Summary.Cell cell : summary.cells()) {
            List<String> row = new ArrayList<>();
            cell.point().values().forEach(value -> row.add(Formats.exact(value)));
            row.add(markedLabel(cell.label()));
            metrics.forEach(
                    metric -> row.add(cell.tally().figure(metric).map(format).orElse("-")));
            row.add(String.valueOf(cell.tally().failed()));
            rows.add(row);
        }
        return rows;
    }

    static String withInterval(Figure figure) {
        String value = Formats.rounded(figure.value());
        return Double.isNaN(figure.low())
                ? value
                : value + " [" + Formats.rounded(figure.low()) + ", " + Formats.rounded(figure.high()) + "]";
    }

    /** Returns what a reader must know to compare fairly: side information, failures and bounds that do not apply. */
    List<String> caveats() {
        List<String> notes = new ArrayList<>();
        for (RunManifest.PlannedEstimator estimator : manifest.experiment().estimators()) {
            if (!estimator.sideInformation().isEmpty()) {
                notes.add(markedLabel(estimator.label()) + " was given side information, the true "
                        + String.join(", ", estimator.sideInformation()).replace('_', ' ') + ".");
            }
        }
        for (String label : manifest.labels()) {
            notes.addAll(reasons(label, Tally::failures, " failed in "));
            notes.addAll(reasons(label, Tally::exemptions, " does not apply to "));
        }
        return notes;
    }

    private List<String> reasons(String label, Function<Tally, Map<String, Integer>> source, String verb) {
        Map<String, Integer> counts = new TreeMap<>();
        summary.cells().stream()
                .filter(cell -> cell.label().equals(label))
                .forEach(cell ->
                        source.apply(cell.tally()).forEach((why, count) -> counts.merge(why, count, Integer::sum)));
        long trials = (long) manifest.experiment().trials()
                * manifest.experiment().points().size();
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
