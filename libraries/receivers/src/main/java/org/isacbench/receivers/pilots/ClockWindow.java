package org.isacbench.receivers.pilots;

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
        double doubt = doubtM(priors) + observation.delayCellM() / 2;
        double range = priors.userPositions().get(user).rangeM();
        return new ClockWindow(range - doubt, range + doubt);
    }

    /** Returns how far either way from a user's expected range its direct path may arrive. */
    static double doubtM(Priors priors) {
        return doubtM(priors, DEVIATIONS);
    }

    static double doubtM(Priors priors, double deviations) {
        return priors.maxTimeOffsetS() * Radio.SPEED_OF_LIGHT
                + deviations * priors.userPositionStd().rangeM();
    }

    public double widthM() {
        return latestM - earliestM;
    }

    public boolean holds(double delayM) {
        return earliestM <= delayM && delayM <= latestM;
    }
}
