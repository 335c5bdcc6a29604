package org.isacbench.sensing.ml;

import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Steering;

/**
 * The response of a path of unit gain, as its three factors. Each factor is a matrix whose first row is the factor
 * itself, and whose further rows are its derivatives by the path's parameters.
 */
final class Atom {
    /** Delay, Doppler shift, u and v. */
    static final int PARAMETERS = 4;

    final SearchRegion region;
    final double delayS;
    final double dopplerHz;
    final Direction direction;
    /** 2 × the grid's columns. */
    final ComplexMatrix band;
    /** 2 × the grid's symbols. */
    final ComplexMatrix burst;
    /** 3 × antennas. */
    final ComplexMatrix array;

    Atom(SearchRegion region, double delayS, double dopplerHz, Direction direction) {
        this.region = region;
        this.delayS = region.delay().isSearched() ? region.delay().wrap(delayS) : 0;
        this.dopplerHz = region.doppler().isSearched() ? region.doppler().wrap(dopplerHz) : 0;
        this.direction = region.steering().wrap(direction);
        band = factor(region.delay().phasors(this.delayS), region.delay().rates());
        burst = factor(
                region.doppler().phasors(this.dopplerHz), region.doppler().rates());
        array = factor(
                region.steering().response(this.direction), region.steering().rates(this.direction));
    }

    private static ComplexMatrix factor(ComplexVector phasors, double[]... rates) {
        return new ComplexMatrix(
                1 + rates.length, phasors.length(), row -> row == 0 ? phasors : phasors.derivative(rates[row - 1]));
    }

    int user() {
        return region.user();
    }

    /** Returns the rms change of phase for a unit of a parameter; 0 for one that the frame cannot see. */
    double spread(int parameter) {
        return switch (parameter) {
            case 0 -> region.delay().spread();
            case 1 -> region.doppler().spread();
            default -> Math.sqrt(array.row(parameter - 1).energy() / array.columns());
        };
    }

    Atom moved(double[] step) {
        return new Atom(
                region,
                delayS + step[0],
                dopplerHz + step[1],
                new Direction(direction.u() + step[2], direction.v() + step[3]));
    }

    /** Returns the rms difference of phase from another atom of this user. A resolution cell is 1.8. */
    double distance(Atom other) {
        double delay = region.delay().distance(delayS, other.delayS);
        double doppler = region.doppler().distance(dopplerHz, other.dopplerHz);
        double angle = region.steering().distance(direction, other.direction);
        return Math.sqrt(delay * delay + doppler * doppler + angle * angle);
    }

    /** Returns the nearest atom within the limits of the search. */
    Atom clamped() {
        return new Atom(
                region, region.delay().clamp(delayS), region.doppler().clamp(dopplerHz), Steering.visible(direction));
    }
}
