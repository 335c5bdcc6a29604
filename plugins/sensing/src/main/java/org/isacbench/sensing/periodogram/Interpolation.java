package org.isacbench.sensing.periodogram;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.sensing.scan.Axis;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Steering;

/**
 * Finds the top of a peak between the bins, by ever narrower parabolas through the transform itself, one coordinate at
 * a time. One parabola through the bins would leave a bias of about a hundredth of a cell.
 */
final class Interpolation {
    /**
     * The top of a peak.
     *
     * @param onAntennas the path's gain times the array's response
     * @param power on the scale of the {@link RadarMap}
     */
    record Top(double delayS, double dopplerHz, Direction direction, ComplexVector onAntennas, double power) {}

    /** The first parabola's half width, as a change of phase in radians rms: a fifth of a cell. */
    private static final double FIRST_STEP = 0.36;

    private static final int SWEEPS = 2;
    private static final int PARABOLAS = 3;
    private static final int MOST_STEPS = 6;

    private Interpolation() {}

    static Top climb(FilteredGrid filtered, double startS, double startHz, Direction start) {
        SearchRegion region = filtered.region();
        double delayS = startS;
        double dopplerHz = startHz;
        Direction direction = start;
        ComplexVector sums = new ComplexVector(0);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            delayS = along(region.delay(), filtered.towards(direction, filtered.atDoppler(dopplerHz)), delayS, x -> 1);
            ComplexMatrix overTime = filtered.atDelay(delayS);
            dopplerHz = along(region.doppler(), filtered.towards(direction, overTime), dopplerHz, filtered::gain);
            ComplexVector overArray =
                    overTime.dotRows(region.doppler().phasors(dopplerHz)).conjugate();
            Steering steering = region.steering();
            direction = turn(
                    steering,
                    direction,
                    d -> steering.response(d).dot(overArray).energy());
            sums = filtered.towards(direction, overTime)
                    .dotRows(region.doppler().phasors(dopplerHz))
                    .conjugate();
        }
        double power = sums.energy() / filtered.variance(dopplerHz);
        sums.scale(1 / filtered.gain(dopplerHz));
        if (region.steering().isKnown()) {
            ComplexVector response = region.steering().response(direction);
            sums = new ComplexVector(response.length())
                    .addScaled(sums.get(0), response)
                    .scale(1 / Math.sqrt(response.length()));
        }
        return new Top(delayS, dopplerHz, direction, sums, power);
    }

    static double along(Axis axis, ComplexMatrix rows, double start, DoubleUnaryOperator gain) {
        return axis.isSearched()
                ? axis.wrap(
                        top(x -> rows.dotRows(axis.phasors(x)).energy() / gain.applyAsDouble(x), start, axis.spread()))
                : 0;
    }

    /** Climbs along u, and then along the line on which that stays at its top. */
    static Direction turn(Steering steering, Direction start, ToDoubleFunction<Direction> power) {
        double[][] rates = steering.rates(start);
        double alongU = RealCholesky.dot(rates[0], rates[0]);
        double lean = alongU > 0 ? -RealCholesky.dot(rates[0], rates[1]) / alongU : 0;
        Direction best = start;
        for (double[] way : new double[][] {{1, 0}, {lean, 1}}) {
            double[] phases = new double[rates[0].length];
            Arrays.setAll(phases, m -> way[0] * rates[0][m] + way[1] * rates[1][m]);
            double spread = Math.sqrt(RealCholesky.dot(phases, phases) / phases.length);
            if (spread > 1e-3) {
                Direction from = best;
                DoubleFunction<Direction> at = x ->
                        Steering.visible(steering.wrap(new Direction(from.u() + x * way[0], from.v() + x * way[1])));
                best = at.apply(top(x -> power.applyAsDouble(at.apply(x)), 0, spread));
            }
        }
        return best;
    }

    private static double top(DoubleUnaryOperator power, double start, double spread) {
        double x = start;
        double step = FIRST_STEP / spread;
        for (int steps = 0, parabolas = 0; steps < MOST_STEPS && parabolas < PARABOLAS; steps++) {
            double low = power.applyAsDouble(x - step);
            double middle = power.applyAsDouble(x);
            double high = power.applyAsDouble(x + step);
            if (middle < Math.max(low, high)) {
                x += high > low ? step : -step;
            } else {
                x += low + high < 2 * middle ? step * (high - low) / (2 * (2 * middle - low - high)) : 0;
                step /= 4;
                parabolas++;
            }
        }
        return x;
    }
}
