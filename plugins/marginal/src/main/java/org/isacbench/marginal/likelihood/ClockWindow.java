package org.isacbench.marginal.likelihood;

import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.receivers.paths.Observation;

/** The delays, clock offset included, that the priors allow a user's direct path. No path comes earlier. */
public record ClockWindow(double earliestM, double latestM) {
    /** The window spans this many deviations of the user's position, either way. */
    private static final double DEVIATIONS = 3;

    /** Returns the window, widened by the half cell within which a fit may misplace a path. */
    public static ClockWindow of(Observation observation, int user) {
        Priors priors = observation.frame().priors();
        double doubt = priors.maxTimeOffsetS() * Radio.SPEED_OF_LIGHT
                + DEVIATIONS * priors.userPositionStd().rangeM()
                + observation.delayCellM() / 2;
        double range = priors.userPositions().get(user).rangeM();
        return new ClockWindow(range - doubt, range + doubt);
    }

    public double widthM() {
        return latestM - earliestM;
    }

    public boolean holds(double delayM) {
        return earliestM <= delayM && delayM <= latestM;
    }
}
