package org.isacbench.harness.store;

/**
 * Which stored results the user allows to be set aside and computed again.
 *
 * @param outdated those that a change has outdated
 * @param failed those of failed trials
 */
public record RedoPolicy(boolean outdated, boolean failed) {
    public static final RedoPolicy NOTHING = new RedoPolicy(false, false);
}
