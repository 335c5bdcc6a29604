package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.isacbench.harness.statistics.CheckedFrames;
import org.isacbench.harness.statistics.CheckedFrames.BadTrial;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.store.Json;
import org.isacbench.harness.text.Formats;
import org.isacbench.harness.text.ShellWords;

/** Shows how often each estimator failed the self-check, and how to replay its worst trials. */
record BadFrames(ReportData results) {
    static final String TITLE = "Bad frames";

    private record Worst(Summary.Cell cell, BadTrial trial) {}

    /** Says whether the run was stored with the check. */
    boolean wasChecked() {
        return !labels().isEmpty();
    }

    /** Returns a sentence on the estimators that have bad frames, if any has. */
    Optional<String> note() {
        String counts = labels().stream()
                .filter(label -> count(label, CheckedFrames::bad) > 0)
                .map(label ->
                        label + " " + count(label, CheckedFrames::bad) + " of " + count(label, CheckedFrames::total))
                .collect(Collectors.joining(", "));
        return counts.isEmpty()
                ? Optional.empty()
                : Optional.of("Bad frames, which the estimated channel does not explain: " + counts + ".");
    }

    void addTo(Html html) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("Estimator", "Frames", "Bad", "Cannot tell", "Bad among the checked")));
        for (String label : labels()) {
            int total = count(label, CheckedFrames::total);
            int bad = count(label, CheckedFrames::bad);
            int unchecked = count(label, CheckedFrames::unchecked);
            rows.add(List.of(
                    results.notes().markedLabel(label),
                    String.valueOf(total),
                    String.valueOf(bad),
                    String.valueOf(unchecked),
                    total == unchecked ? "-" : Formats.rounded(100.0 * bad / (total - unchecked)) + "%"));
        }
        html.heading("bad-frames", TITLE)
                .caption(
                        "A frame is bad if the estimated channel leaves clearly more than the noise unexplained, for all"
                                + " users or for one. The check uses no truth. The counts are over all points.")
                .table(rows);
        if (note().isPresent()) {
            html.add("h3", "The worst trials")
                    .caption("Run a command in this report's folder, with any --plugins that the run had."
                            + " Add --out DIR to get the frame, the truth and the estimate.");
            labels().forEach(label -> addWorst(label, html));
        }
    }

    private void addWorst(String label, Html html) {
        String lines = cells(label).stream()
                .flatMap(cell -> cell.tally().checks().worst().stream().map(trial -> new Worst(cell, trial)))
                .sorted(Comparator.comparing(Worst::trial, BadTrial.WORST_FIRST))
                .limit(CheckedFrames.WORST_KEPT)
                .map(worst -> "# " + decibels(worst.trial().unexplainedShare()) + " unexplained; channel NMSE "
                        + decibels(worst.trial().channelNmse()) + "\n" + command(worst))
                .collect(Collectors.joining("\n"));
        if (!lines.isEmpty()) {
            html.add("p", results.notes().markedLabel(label)).lines(lines);
        }
    }

    private static String command(Worst worst) {
        List<String> words = new ArrayList<>(List.of(
                "isacbench",
                "replay",
                ".",
                "--trial",
                String.valueOf(worst.trial().trial())));
        // A value is read as YAML, so text needs quotes of its own.
        worst.cell()
                .point()
                .forEach((key, value) -> words.add(
                        "--point=" + key + "=" + (value instanceof Number ? Formats.exact(value) : Json.text(value))));
        words.add("--estimator=" + worst.cell().label());
        return words.stream().map(ShellWords::quoted).collect(Collectors.joining(" "));
    }

    private static String decibels(double share) {
        return Formats.rounded(10 * Math.log10(share)) + " dB";
    }

    private List<String> labels() {
        return results.manifest().labels().stream()
                .filter(label -> count(label, CheckedFrames::total) > 0)
                .toList();
    }

    private int count(String label, ToIntFunction<CheckedFrames> what) {
        return cells(label).stream()
                .map(cell -> cell.tally().checks())
                .mapToInt(what)
                .sum();
    }

    private List<Summary.Cell> cells(String label) {
        return results.summary().points().stream()
                .map(point -> new Summary.Cell(point, label, results.tally(point, label)))
                .toList();
    }
}
