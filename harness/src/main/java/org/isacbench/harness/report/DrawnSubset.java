package org.isacbench.harness.report;

import java.util.List;
import java.util.stream.IntStream;

/** The part of a large run that is drawn, so that its report stays quick to write and to open. */
record DrawnSubset<T>(List<T> all) {
    static final int LIMIT = 16;

    /** Returns all, or {@link #LIMIT} of them evenly spread from the first to the last. */
    List<T> shown() {
        return all.size() <= LIMIT
                ? all
                : IntStream.range(0, LIMIT)
                        .mapToObj(i -> all.get(i * (all.size() - 1) / (LIMIT - 1)))
                        .toList();
    }

    /** Returns the end of a file name: the item's number among all, unless it is the only one. */
    String suffix(T item) {
        return all.size() > 1 ? "-" + (all.indexOf(item) + 1) : "";
    }

    /** Returns a sentence that says what is left out, if anything is. */
    String omission(String items) {
        return all.size() <= LIMIT
                ? ""
                : " Of the " + all.size() + " " + items + ", " + LIMIT
                        + " are shown; summary.csv and pairs.csv have all.";
    }
}
