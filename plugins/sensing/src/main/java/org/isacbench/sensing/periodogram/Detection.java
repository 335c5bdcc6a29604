package org.isacbench.sensing.periodogram;

import org.isacbench.api.Direction;
import org.isacbench.api.PropagationPath;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.sensing.scan.Axis;
import org.isacbench.sensing.scan.SearchRegion;

/**
 * A target of one user, in the grid's units.
 *
 * @param noise the variance on one element and antenna that the cells around it show
 * @param threshold the SNR that it had to pass
 */
public record Detection(
        double delayS,
        double dopplerHz,
        Direction direction,
        Complex gain,
        double snr,
        double noise,
        double threshold) {
    /** How far noise may move a target past a limit, in cells. The count of noise peaks allows for about as much. */
    private static final double LEEWAY = 0.15;

    public Detection movedTo(double otherS, double otherHz, Direction other) {
        return new Detection(otherS, otherHz, other, gain, snr, noise, threshold);
    }

    public Detection withNoise(double variance) {
        return new Detection(delayS, dopplerHz, direction, gain, snr, variance, threshold);
    }

    public Detection withGain(Complex fitted, double fittedSnr) {
        return new Detection(delayS, dopplerHz, direction, fitted, fittedSnr, noise, threshold);
    }

    /** Says whether it is within the frame's limits, and no clutter. */
    public boolean isSought(SearchRegion region) {
        return isSought(region, delayS, dopplerHz, LEEWAY);
    }

    static boolean isSought(SearchRegion region, double delayS, double dopplerHz, double leewayCells) {
        return isWithin(region.delay(), delayS, leewayCells)
                && isWithin(region.doppler(), dopplerHz, leewayCells)
                && Math.abs(dopplerHz) >= region.grid().frame().minDopplerHz();
    }

    private static boolean isWithin(Axis axis, double x, double leewayCells) {
        double leeway = axis.isCircular() ? axis.period() : leewayCells * axis.cell();
        return x >= axis.low() - leeway && x <= axis.high() + leeway;
    }

    /** Returns the rms difference in radians between its phases and another's. A cell is 1.8 radians. */
    public double distance(Detection other, SearchRegion region) {
        return Math.hypot(
                Math.hypot(
                        region.delay().distance(delayS, other.delayS),
                        region.doppler().distance(dopplerHz, other.dopplerHz)),
                region.steering().distance(direction, other.direction));
    }

    PropagationPath path(SearchRegion region) {
        return region.path(delayS, dopplerHz, direction, gain).withScore(10 * Math.log10(snr));
    }
}
