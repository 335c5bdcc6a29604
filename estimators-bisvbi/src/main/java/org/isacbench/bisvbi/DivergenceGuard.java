package org.isacbench.bisvbi;

import java.util.Arrays;
import org.isacbench.api.Settings;
import org.isacbench.receivers.paths.Observation;

/**
 * Notices that a run's fit is getting worse, and keeps the best one, the start included. EM alone would need no such
 * guard, but cutting to the support, pruning, realignment and the constellation can each lower the likelihood.
 */
final class DivergenceGuard {
    /** A fit may dip while its support changes, so a run ends only after this many bad iterations in a row. */
    private static final int PATIENCE = 3;

    private final Settings settings;
    private final Schedule schedule;
    private Fit best;
    private double leastCost = Double.POSITIVE_INFINITY;
    private Fit result;
    private int badIterations;

    DivergenceGuard(Settings settings, Schedule schedule, Fit start) {
        this.settings = settings;
        this.schedule = schedule;
        best = start;
        result = start;
        record(start);
    }

    /** Takes the fit after an iteration. */
    void record(Fit fit) {
        result = fit;
        if (!settings.get(BisvbiParameters.KEEP_BEST)) {
            return;
        }
        Observation signal = schedule.signal();
        double cost = fit.negativeLogLikelihood(signal)
                + Arrays.stream(fit.active().pathsByPoint())
                        .mapToDouble(MStep.penalty(settings))
                        .sum();
        if (cost < leastCost) {
            best = fit;
            leastCost = cost;
        }
        // A cost that is not a number fails this test too.
        if (cost <= leastCost + Fit.chance(signal)) {
            badIterations = 0;
        } else {
            result = best;
            badIterations += schedule.hasAllItsSignal() ? 1 : 0;
        }
    }

    boolean hasDiverged() {
        return badIterations >= PATIENCE;
    }

    /** Returns the latest fit, or the best one if chance does not explain their difference. */
    Fit result() {
        return result;
    }
}
