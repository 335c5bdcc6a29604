package org.isacbench.harness.store;

import java.util.Set;

/**
 * Which stored results the user allows to be set aside and computed again.
 *
 * @param outdated those that a change has outdated
 * @param failed those of failed trials
 * @param ofLabels the labels whose outdated results need no consent if only their own estimator has changed
 */
public record RedoPolicy(boolean outdated, boolean failed, Set<String> ofLabels) {
    public static final RedoPolicy NOTHING = new RedoPolicy(false, false);

    public RedoPolicy(boolean outdated, boolean failed) {
        this(outdated, failed, Set.of());
    }
}
