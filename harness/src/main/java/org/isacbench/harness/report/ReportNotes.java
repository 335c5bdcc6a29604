package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.harness.statistics.Tally;
import org.isacbench.harness.store.ModelUse;
import org.isacbench.harness.store.RunManifest;
import org.isacbench.harness.text.Formats;

/** The marks on labels, and the sentences that say what a reader must know of a run. */
record ReportNotes(ReportData results) {
    private static final String SIDE_INFORMATION_MARK = " †";
    private static final String CONSTANT_MARK = " ‡";
    private static final String TRAINED_MARK = " §";
    private static final String COMPLETED_MARK = " ¶";
    private static final int REASONS_SHOWN = 3;
    private static final int ENOUGH_TRIALS = 30;

    /** Returns the label, marked if the estimator was given part of the truth, trained, scored as constant, or completed. */
    String markedLabel(String label) {
        return label
                + (results.isInformed(label) ? SIDE_INFORMATION_MARK : "")
                + (isTrained(label) ? TRAINED_MARK : "")
                + (results.summary().wasScoredAsConstant(label) ? CONSTANT_MARK : "")
                + (results.summary().wasCompleted(label) ? COMPLETED_MARK : "");
    }

    private boolean isTrained(String label) {
        return results.models().stream().anyMatch(use -> use.estimator().equals(label));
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
        List<String> constant = results.manifest().labels().stream()
                .filter(results.summary()::wasScoredAsConstant)
                .toList();
        List<String> notes = new ArrayList<>(sideInformation());
        results.manifest().labels().stream()
                .filter(this::isTrained)
                .map(this::training)
                .forEach(notes::add);
        results.manifest().labels().stream()
                .filter(results.summary()::wasCompleted)
                .forEach(
                        label -> notes.add(
                                label + COMPLETED_MARK
                                        + " gave a channel alone. The standard detector found its data, which its run time leaves out."));
        if (!constant.isEmpty()) {
            notes.add(CONSTANT_MARK.strip()
                    + " Scored as constant where the channel varied, with one estimate for all symbols: "
                    + String.join(", ", constant) + ".");
        }
        notes.addAll(TimeNotes.explanations(results.summary()));
        return notes;
    }

    private String training(String label) {
        Map<String, ModelUse> distinct = new HashMap<>();
        results.models().stream()
                .filter(use -> use.estimator().equals(label))
                .forEach(use -> distinct.put(use.file(), use));
        return label + TRAINED_MARK + " was trained: " + Wording.count(distinct.size(), "model") + " from "
                + distinct.values().stream().mapToLong(ModelUse::frames).sum() + " frames with their truth, in "
                + Formats.duration(distinct.values().stream()
                        .mapToDouble(ModelUse::trainingS)
                        .sum())
                + ", which its run time leaves out.";
    }

    private List<String> sideInformation() {
        return results.manifest().experiment().estimators().stream()
                .filter(estimator -> !estimator.sideInformation().isEmpty())
                .map(estimator -> estimator.label() + SIDE_INFORMATION_MARK + " was given side information, the true "
                        + String.join(", ", estimator.sideInformation()).replace('_', ' ') + ".")
                .toList();
    }

    /** Returns the footnotes for a figure or table of some labels, if any of them is marked. */
    List<String> footnotes(List<String> labels) {
        List<String> notes = new ArrayList<>();
        if (labels.stream().anyMatch(results::isInformed)) {
            notes.add(SIDE_INFORMATION_MARK.strip() + " Given side information.");
        }
        if (labels.stream().anyMatch(this::isTrained)) {
            notes.add(TRAINED_MARK.strip() + " Trained on other frames of the same channel model.");
        }
        if (labels.stream().anyMatch(results.summary()::wasCompleted)) {
            notes.add(COMPLETED_MARK.strip() + " Data by the standard detector.");
        }
        if (labels.stream().anyMatch(results.summary()::wasScoredAsConstant)) {
            notes.add(CONSTANT_MARK.strip() + " Scored as constant on a varying channel.");
        }
        return notes;
    }

    /** Names the estimators that do not apply at some of the points, if there are any. */
    List<String> absentees(List<Map<String, Object>> points) {
        List<String> absent = new ArrayList<>();
        for (RunManifest.PlannedEstimator estimator :
                results.manifest().experiment().estimators()) {
            long exempt = points.stream()
                    .filter(point -> results.tally(point, estimator.label()).isExempt())
                    .count();
            if (exempt > 0) {
                absent.add(estimator.label() + (exempt < points.size() ? " at " + Wording.count(exempt, "point") : ""));
            }
        }
        return absent.isEmpty() ? List.of() : List.of("Not applicable: " + String.join(", ", absent) + ".");
    }

    /** Returns why trials failed. */
    List<String> failures() {
        return results.manifest().labels().stream()
                .flatMap(label -> reasons(label, Tally::failures, " failed in ").stream())
                .toList();
    }

    /** Returns why estimators and bounds did not apply. */
    List<String> exemptions() {
        return results.manifest().labels().stream()
                .flatMap(label ->
                        reasons(label, Tally::exemptions, " is " + ReportData.NOT_APPLICABLE + " in ").stream())
                .toList();
    }

    /** Returns a warning if results are missing. */
    Optional<String> unfinished() {
        long done = results.summary().cells().stream()
                .mapToLong(cell -> cell.tally().finished())
                .sum();
        return results.missing() == 0
                ? Optional.empty()
                : Optional.of("This run is unfinished: it has " + done + " of " + (done + results.missing())
                        + " results, so its means may be over different frames. Run it again, or merge its shards.");
    }

    /** Returns a warning if some intervals rest on too few trials to keep their promise. */
    Optional<String> fewTrials() {
        int fewest = results.summary().cells().stream()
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
        IntSummaryStatistics counts = results.summary().cells().stream()
                .mapToInt(cell -> cell.tally().finished())
                .summaryStatistics();
        return (counts.getMin() < counts.getMax() ? counts.getMin() + " to " : "")
                + Wording.count(counts.getMax(), "trial");
    }

    private List<String> reasons(String label, Function<Tally, Map<String, Integer>> source, String verb) {
        Map<String, Integer> counts = new TreeMap<>();
        results.summary().cells().stream()
                .filter(cell -> cell.label().equals(label))
                .forEach(cell ->
                        source.apply(cell.tally()).forEach((why, count) -> counts.merge(why, count, Integer::sum)));
        long trials = results.summary().points().stream()
                .mapToLong(point -> results.tally(point, label).finished())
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
