package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.isacbench.harness.statistics.CallCosts;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.statistics.Tally;

/** Marks the times that cannot be taken at face value, and explains the marks. */
final class TimeNotes {
    private static final String SELF_REPORTED = "*";
    private static final String COLD = "°";

    private TimeNotes() {}

    /** Returns what follows a time, or a label beside times: nothing, or a space and marks. */
    static String marks(List<Tally> tallies) {
        String marks = (any(tallies, CallCosts::isSelfReported) ? SELF_REPORTED : "")
                + (any(tallies, CallCosts::isCold) ? COLD : "");
        return marks.isEmpty() ? "" : " " + marks;
    }

    static List<String> footnotes(List<Tally> tallies) {
        List<String> notes = new ArrayList<>();
        if (any(tallies, CallCosts::isSelfReported)) {
            notes.add(SELF_REPORTED + " Self-reported time.");
        }
        if (any(tallies, CallCosts::isCold)) {
            notes.add(COLD + " Not warm: Java was still compiling, so the time may be too long.");
        }
        return notes;
    }

    /** Returns what to know about all the times of a run. */
    static List<String> explanations(Summary summary) {
        List<String> notes = new ArrayList<>();
        String selfReported = labels(summary, CallCosts::isSelfReported);
        if (!selfReported.isEmpty()) {
            notes.add(SELF_REPORTED + " Self-reported time, which leaves out whatever the estimator chose to: "
                    + selfReported + ".");
        }
        String cold = labels(summary, CallCosts::isCold);
        if (!cold.isEmpty()) {
            notes.add(COLD + " Not warm: Java was still compiling, so these times may be too long: " + cold
                    + ". For times to quote, set warm_up: 1000 and run with --isolate --threads 1 in a new folder.");
        }
        int leftOut = summary.cells().stream()
                .mapToInt(cell -> cell.tally().costs().leftOut())
                .sum();
        if (leftOut > 0) {
            notes.add(
                    "The times leave out " + Wording.count(leftOut, "call") + " made while Java was still compiling.");
        }
        return notes;
    }

    private static boolean any(List<Tally> tallies, Predicate<CallCosts> test) {
        return tallies.stream().map(Tally::costs).anyMatch(test);
    }

    private static String labels(Summary summary, Predicate<CallCosts> test) {
        return String.join(
                ", ",
                summary.cells().stream()
                        .filter(cell -> test.test(cell.tally().costs()))
                        .map(Summary.Cell::label)
                        .distinct()
                        .toList());
    }
}
