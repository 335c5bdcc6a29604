package org.isacbench.sensing.scan;

import org.isacbench.api.Direction;

/**
 * The log-likelihood ratio that the peaks of noise pass a given number of times in a search region.
 *
 * <p>Twice the ratio is a χ² field with 2·S degrees of freedom, for S free gains a path. The mean number of its regions
 * above r²/2 is Σ_d L_d·(2π)^(-d/2)·(-d/dr)^d P(χ > r), by the Gaussian kinematic formula (Adler and Taylor, Random Fields
 * and Geometry, 2007). L_d are the region's intrinsic volumes, with distance measured as the rms change of a response's
 * phase: its Euler characteristic, half its boundary, and so on up to its volume. Those of a product of regions are the
 * product of their polynomials Σ L_d·z^d.
 */
public final class Threshold {
    private static final int RINGS = 12;
    private static final int SPOKES = 48;
    private static final double STEP = 0.002;

    private final double[] volumes;
    private final int gains;

    public Threshold(SearchRegion region, double minDopplerHz) {
        volumes = product(
                product(interval(region.delay(), 0), interval(region.doppler(), 2 * minDopplerHz)), directions(region));
        gains = region.steering().isKnown() ? 1 : region.grid().antennas();
    }

    public static double of(SearchRegion region, double minDopplerHz, double falseAlarms) {
        return new Threshold(region, minDopplerHz).level(falseAlarms);
    }

    /** Returns the mean number of peaks above a ratio. Below the ratio with the most, the formula counts holes too. */
    public double peaksAbove(double level) {
        double lowest = gains + (volumes.length - 1) * Math.sqrt(gains) - 1;
        return expected(volumes, gains, Math.sqrt(2 * Math.max(level, Math.max(lowest, 1e-3))));
    }

    public double level(double falseAlarms) {
        // The formula is for high levels, so the search comes from above and stops short of the field's mean.
        double least = Math.sqrt(2 * gains + 2.0);
        double r = least + 12;
        for (double step : new double[] {100 * STEP, STEP}) {
            while (r - step > least && expected(volumes, gains, r - step) < falseAlarms) {
                r -= step;
            }
        }
        return r * r / 2;
    }

    private static double expected(double[] volumes, int gains, double r) {
        double term = Math.exp(-r * r / 2);
        double tail = term;
        for (int i = 1; i < gains; i++) {
            term *= r * r / 2 / i;
            tail += term;
        }
        // The density of χ is f = r·term, and each derivative is f times a polynomial in r and 1/r.
        double slope = r - (2 * gains - 1) / r;
        double bend = 1 + (2 * gains - 1) / (r * r);
        double twist = -2 * (2 * gains - 1) / (r * r * r);
        double[] factors = {1, slope, slope * slope - bend, slope * slope * slope - 3 * slope * bend + twist};
        double sum = volumes[0] * tail;
        for (int d = 1; d < volumes.length; d++) {
            sum += volumes[d] * Math.pow(2 * Math.PI, -d / 2.0) * r * term * factors[d - 1];
        }
        return sum;
    }

    private static double[] interval(Axis axis, double notch) {
        return axis.isSearched()
                ? new double[] {axis.isCircular() ? 0 : 1, Math.max(0, axis.high() - axis.low() - notch) * axis.spread()
                }
                : new double[] {1};
    }

    /** Measures the half sphere in front of the array on a mesh of triangles. */
    private static double[] directions(SearchRegion region) {
        Steering steering = region.steering();
        double rim = 0;
        double area = 0;
        for (int spoke = 0; spoke < SPOKES; spoke++) {
            rim += steering.distance(node(RINGS, spoke), node(RINGS, spoke + 1));
            for (int ring = 0; ring < RINGS; ring++) {
                Direction inner = node(ring, spoke);
                Direction outer = node(ring + 1, spoke + 1);
                area += triangle(steering, inner, outer, node(ring + 1, spoke))
                        + triangle(steering, inner, outer, node(ring, spoke + 1));
            }
        }
        if (steering.seesU() && steering.seesV()) {
            return new double[] {1, rim / 2, steering.isLevel() ? area / 2 : area};
        }
        boolean endsMeet = rim > 0 && region.grid().frame().array().panel().isPresent();
        return new double[] {endsMeet ? 0 : 1, rim / 2};
    }

    private static Direction node(int ring, int spoke) {
        double radius = Math.sin(Math.PI / 2 * ring / RINGS);
        double angle = 2 * Math.PI * spoke / SPOKES;
        return new Direction(radius * Math.cos(angle), radius * Math.sin(angle));
    }

    /** Heron's formula. */
    private static double triangle(Steering steering, Direction one, Direction two, Direction three) {
        double a = steering.distance(one, two);
        double b = steering.distance(two, three);
        double c = steering.distance(three, one);
        return Math.sqrt(Math.max(0, (a + b + c) * (a + b - c) * (a - b + c) * (b + c - a))) / 4;
    }

    private static double[] product(double[] one, double[] other) {
        double[] product = new double[one.length + other.length - 1];
        for (int i = 0; i < one.length; i++) {
            for (int j = 0; j < other.length; j++) {
                product[i + j] += one[i] * other[j];
            }
        }
        return product;
    }
}
