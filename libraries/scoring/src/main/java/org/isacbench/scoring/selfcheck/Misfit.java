package org.isacbench.scoring.selfcheck;

import java.util.List;
import java.util.Optional;

/**
 * The outcome of one test. Powers are for one complex value.
 *
 * @param user whom the test is about, or {@link #ALL_USERS}
 * @param excess the power that the estimate does not account for, beyond the noise
 * @param signal the received power less the noise
 * @param margin the excess that chance alone stays below
 * @param tolerance the share of the signal that a good estimate may leave
 */
record Misfit(Symptom symptom, int user, double excess, double signal, double noise, double margin, double tolerance) {
    static final int ALL_USERS = -1;

    /** An estimate that leaves less of the signal, -13 dB, is not bad, however far that is above the noise. */
    static final double LEAST_TOLERANCE = 0.05;

    /** Half of the error of -3 dB that is to be found. */
    static final double MOST_TOLERANCE = 0.25;

    /** Keeps the figure of an absurd estimate finite, as the journal needs it. */
    private static final double LARGEST_SHARE = 1e30;

    /** What a test looks for. Of several that are found, the first is reported. */
    enum Symptom {
        PILOT_RESIDUAL,
        ALIASES,
        DATA_RESIDUAL,
        SURPLUS_POWER,
        MISSING_POWER,
        WRAPPED_DELAYS
    }

    /** Compares the energy that is left in so many values with the noise. An overflow counts as infinite. */
    static Optional<Misfit> ofResidual(
            Symptom symptom, int user, double left, double received, double values, List<NoiseReading> readings) {
        if (!(values >= 1)) {
            return Optional.empty();
        }
        NoiseReading reading = NoiseReading.tightest(readings, values);
        double noise = reading.variance();
        return Optional.of(new Misfit(
                symptom,
                user,
                Double.isNaN(left) ? Double.POSITIVE_INFINITY : left / values - noise,
                received / values - noise,
                noise,
                reading.limit(values) - noise,
                user == ALL_USERS ? LEAST_TOLERANCE : MOST_TOLERANCE));
    }

    Misfit allowing(double moreMargin, double newTolerance) {
        return new Misfit(symptom, user, excess, signal, noise, margin + moreMargin, newTolerance);
    }

    /** Returns the share of the signal that is left. A signal too weak to show is taken for the least that would. */
    double share() {
        double share = excess > 0 ? excess / Math.max(signal, margin) : 0;
        return share < LARGEST_SHARE ? share : LARGEST_SHARE;
    }

    boolean fails() {
        return excess > margin && share() > tolerance;
    }

    /** Says whether the test would see an error of this share of the signal. */
    boolean sees(double share) {
        return share * signal > margin;
    }
}
