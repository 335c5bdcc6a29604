package org.isacbench.bisvbi;

import org.isacbench.api.Settings;
import org.isacbench.receivers.sparse.ChannelChange;
import org.jspecify.annotations.Nullable;

/** Counts iterations, and tells whether the last one left the channel where it was. */
final class Convergence {
    private final int mostIterations;
    private final double tolerance;
    private @Nullable ChannelChange change;
    private int iterations;

    Convergence(Settings settings) {
        mostIterations = settings.get(BisvbiParameters.ITERATIONS);
        tolerance = settings.get(BisvbiParameters.TOLERANCE);
    }

    void begin(GridState state) {
        change = new ChannelChange(state.vbi(), state.support());
    }

    void end() {
        iterations++;
    }

    boolean hasSettled(GridState state) {
        return change != null && change.since(state.vbi(), state.support()) < tolerance;
    }

    boolean isOutOfIterations() {
        return iterations >= mostIterations;
    }

    int iterations() {
        return iterations;
    }
}
