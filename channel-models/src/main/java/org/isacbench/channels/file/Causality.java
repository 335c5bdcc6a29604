package org.isacbench.channels.file;

import org.isacbench.api.Radio;
import org.isacbench.channelfiles.DelaySpectrum;

/** When a response's power arrives, held against the time that light needs from the user. */
enum Causality {
    PLAUSIBLE,
    /** Much of it arrives between no delay and the straight line's. */
    EARLY,
    /** Most of it has a negative delay. */
    REVERSED;

    /** How far a path spreads to each side. */
    private static final double SPREAD_CELLS = 2;

    private static final double EARLY_SHARE = 0.15;
    private static final double REVERSED_SHARE = 0.7;
    private static final double MARGIN_M = 3;

    /**
     * Judges one user. Delays wrap around, so a very late path looks early: early power only counts if it is quiet before.
     *
     * @param timed whether the response is said to hold the time of flight, so that even its mean delay can be trusted
     */
    static Causality of(DelaySpectrum spectrum, double rangeM, boolean timed) {
        double flightS = rangeM / Radio.SPEED_OF_LIGHT;
        double spreadS = SPREAD_CELLS * spectrum.cellS();
        if (flightS + 2 * spreadS > spectrum.periodS() / 2) {
            return PLAUSIBLE;
        }
        double beforeS = Math.min(spectrum.periodS() / 2 - flightS, 2 * flightS + 4 * spreadS);
        double negative = spectrum.shareBetween(-beforeS, -spreadS);
        double early = spectrum.shareBetween(-spreadS, flightS - spreadS);
        double meanS = timed ? spectrum.meanS().orElse(flightS) : flightS;
        double marginS = MARGIN_M / Radio.SPEED_OF_LIGHT;
        boolean meanIsEarly = meanS < 0.7 * flightS - marginS && meanS > -spectrum.periodS() / 4;
        // Over a few metres, a negative delay is a receiver's timing.
        if (negative > REVERSED_SHARE || (meanIsEarly && meanS < -0.7 * flightS && flightS > 4 * marginS)) {
            return REVERSED;
        }
        return meanIsEarly || (early > EARLY_SHARE && negative < early / 10) ? EARLY : PLAUSIBLE;
    }
}
