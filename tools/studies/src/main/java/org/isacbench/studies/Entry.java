package org.isacbench.studies;

import org.isacbench.harness.statistics.Tally;

/**
 * One estimator or bound in one setting.
 *
 * @param id the plugin's id
 */
record Entry(String label, String id, Kind kind, Tally tally) {
    enum Kind {
        ESTIMATOR,
        GIVEN_SIDE_INFORMATION,
        BOUND
    }

    /** Returns the label for a table, with the marks that {@link Tables#MARKS} explains. */
    String shownLabel() {
        return Markdown.code(label)
                + switch (kind) {
                    case ESTIMATOR -> "";
                    case GIVEN_SIDE_INFORMATION -> " †";
                    case BOUND -> " (bound)";
                };
    }
}
