package org.isacbench.harness.store;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The stored results that do not hold for the run that is about to start. */
final class OutdatedResults {
    private static final int CHANGES_SHOWN = 3;

    private final Set<String> changes = new TreeSet<>();
    private long count;

    void add(String change) {
        changes.add(change);
        count++;
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Returns a text such as "4 results that no longer hold (seed was 1 and is now 2)". */
    String describe() {
        int unnamed = changes.size() - CHANGES_SHOWN;
        return count
                + (count == 1 ? " result that no longer holds (" : " results that no longer hold (")
                + changes.stream().limit(CHANGES_SHOWN).collect(Collectors.joining("; "))
                + (unnamed > 0 ? "; and " + unnamed + " more changes)" : ")");
    }
}
