package org.isacbench.sensing.periodogram;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.sensing.scan.Axis;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Steering;

/**
 * The mean number of detections above a level in noise of unit power. Peaks are counted by the expected Euler
 * characteristic of a χ² field (Worsley, Adv. Appl. Prob., 1994), Σ size[d]·density[d](level), over the searched
 * region's corners, edges, faces and so on. Sizes are in radians rms of phase, so they follow the grid, the windows and
 * the array. Peaks that are each other's grating lobes come together, and count once.
 */
final class NoisePeaks implements DoubleUnaryOperator {
    private static final int RINGS = 6;
    private static final int SPOKES = 24;

    /** Grating lobes are counted around so many places in the region. */
    private static final int PLACES = 3;

    /** A lobe whose squared correlation is below this hardly ever passes with its peak. */
    private static final double LEAST_LOBE = 0.5;

    private final double[] sizes;
    private final int channels;
    private double share = 1;

    NoisePeaks(FilteredGrid filtered, double notchHz, double falseAlarms) {
        SearchRegion region = filtered.region();
        sizes = product(product(sizes(region.delay(), 0), sizes(region.doppler(), notchHz)), sizes(region.steering()));
        channels = region.steering().isKnown() ? 1 : region.grid().antennas();
        double level = level(falseAlarms);
        double overGrid = 0;
        double overArray = 0;
        for (int i = 0; i < PLACES; i++) {
            overGrid += 1 / gridLobes(filtered, (i + 0.5) / PLACES, level) / PLACES;
            overArray += 1 / arrayLobes(region.steering(), (i + 0.5) / PLACES, level) / PLACES;
        }
        share = overGrid * overArray;
    }

    private static double[] sizes(Axis axis, double notch) {
        if (!axis.isSearched()) {
            return new double[] {1};
        }
        int pieces = (axis.isCircular() ? 0 : 1) + (notch > 0 ? 1 : 0);
        return new double[] {pieces, Math.max(0, axis.high() - axis.low() - 2 * notch) * axis.spread()};
    }

    /** Measures the directions in front of the array on a mesh of triangles, or along the one line that it sees. */
    private static double[] sizes(Steering steering) {
        double length = 0;
        double area = 0;
        if (!(steering.seesU() && steering.seesV())) {
            double turn = steering.seesU() ? 0 : SPOKES / 4.0;
            for (int ring = -RINGS; ring < RINGS; ring++) {
                length += steering.distance(mesh(ring, turn), mesh(ring + 1, turn));
            }
            return new double[] {1, length};
        }
        for (int spoke = 0; spoke < SPOKES; spoke++) {
            length += steering.distance(mesh(RINGS, spoke), mesh(RINGS, spoke + 1)) / 2;
            for (int ring = 0; ring < RINGS; ring++) {
                Direction inner = mesh(ring, spoke);
                Direction outer = mesh(ring + 1, spoke + 1);
                area += triangle(steering, inner, outer, mesh(ring + 1, spoke))
                        + triangle(steering, inner, outer, mesh(ring, spoke + 1));
            }
        }
        return new double[] {1, length, area};
    }

    private static Direction mesh(int ring, double spoke) {
        double radius = Math.sin(Math.PI / 2 * ring / RINGS);
        double angle = 2 * Math.PI * spoke / SPOKES;
        return new Direction(radius * Math.cos(angle), radius * Math.sin(angle));
    }

    private static double triangle(Steering steering, Direction one, Direction two, Direction three) {
        double a = steering.distance(one, two);
        double b = steering.distance(two, three);
        double c = steering.distance(three, one);
        return Math.sqrt(Math.max(0, (a + b + c) * (a + b - c) * (a - b + c) * (b + c - a))) / 4;
    }

    private static double[] product(double[] a, double[] b) {
        double[] product = new double[a.length + b.length - 1];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j++) {
                product[i + j] += a[i] * b[j];
            }
        }
        return product;
    }

    /** Returns the mean number of lobes in delay and Doppler shift that pass the level with a peak, itself included. */
    private static double gridLobes(FilteredGrid filtered, double place, double level) {
        Axis delay = filtered.region().delay();
        Axis doppler = filtered.region().doppler();
        int[] rows = delay.bins();
        int[] columns = doppler.bins();
        int row = (int) (2 + place * (rows.length - 4)) % rows.length;
        int column = (int) (2 + place * (columns.length - 4)) % columns.length;
        ComplexMatrix alongBand = delay.transform(
                        filtered.variances().timesColumns(delay.phasors(delay.at(rows[row]))), rows)
                .in(MatrixForm.TRANSPOSE);
        ComplexMatrix map =
                doppler.transform(alongBand.timesColumns(doppler.phasors(doppler.at(columns[column]))), columns);
        double own = map.row(row).energy(column);
        double lobes = 1;
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                boolean other = (i != row || j != column) && isWithin(delay, rows[i]) && isWithin(doppler, columns[j]);
                lobes += other && map.row(i).energy(j) > LEAST_LOBE * own ? passes(top(map, i, j) / own, level) : 0;
            }
        }
        return lobes;
    }

    private static boolean isWithin(Axis axis, int bin) {
        return !axis.isSearched() || (axis.at(bin) >= axis.low() && axis.at(bin) < axis.high());
    }

    /** Returns the power at the top of a local maximum; 0 elsewhere. */
    private static double top(ComplexMatrix map, int row, int column) {
        double[][] near = new double[3][3];
        double power = map.row(row).energy(column);
        for (int i = 0; i < 9; i++) {
            near[i / 3][i % 3] = map.row(Math.floorMod(row + i / 3 - 1, map.rows()))
                    .energy(Math.floorMod(column + i % 3 - 1, map.columns()));
            if (near[i / 3][i % 3] > power) {
                return 0;
            }
        }
        return power * RadarMap.rise(near[0][1], power, near[2][1]) * RadarMap.rise(near[1][0], power, near[1][2]);
    }

    private static double arrayLobes(Steering steering, double place, double level) {
        Direction own = steering.directions().get((int) (place * steering.directions().size()));
        ComplexVector response = steering.response(own);
        ComplexMatrix pattern = steering.beamform(
                new ComplexMatrix(1, response.length(), only -> response).in(MatrixForm.TRANSPOSE));
        double full = response.energy() * response.energy();
        List<Direction> found = new ArrayList<>(List.of(own));
        double lobes = 1;
        for (int beam = 0; beam < pattern.rows(); beam++) {
            if (pattern.row(beam).energy(0) > LEAST_LOBE * full) {
                Direction top = Interpolation.turn(
                        steering,
                        steering.directions().get(beam),
                        d -> steering.response(d).dot(response).energy());
                if (found.stream().allMatch(other -> steering.distance(top, other) > RadarMap.NEIGHBOURLY)) {
                    found.add(top);
                    lobes += passes(steering.response(top).dot(response).energy() / full, level);
                }
            }
        }
        return lobes;
    }

    /** Returns the chance that a lobe of correlation ρ passes if its peak does, erfc(√(level·(1 - ρ)/(1 + ρ))). */
    private static double passes(double squaredCorrelation, double level) {
        double correlation = Math.sqrt(Math.min(1, squaredCorrelation));
        double x = Math.sqrt(level * (1 - correlation) / (1 + correlation));
        // A fit of erfc that is good to 0.003.
        return Math.exp(-1.095 * x - 0.7565 * x * x);
    }

    /** Returns the level that noise of a known power passes so often. */
    double level(double falseAlarms) {
        double level = lowest();
        while (applyAsDouble(level) > falseAlarms) {
            level += 0.05;
        }
        return level;
    }

    /** Below about this level the Euler characteristic no longer counts peaks. */
    private double lowest() {
        return channels + (sizes.length - 1) * Math.sqrt(channels) - 1;
    }

    @Override
    public double applyAsDouble(double level) {
        double t = 2 * Math.max(level, lowest());
        double tail = 0;
        double logTerm = -t / 2;
        for (int i = 1; i < channels; i++) {
            tail += Math.exp(logTerm);
            logTerm += Math.log(t / 2 / i);
        }
        double term = Math.exp(logTerm);
        // Several channels come with at most two dimensions, so the last two polynomials are those of one.
        double[] polynomials = {1, Math.sqrt(t), t - 2 * channels + 1, Math.sqrt(t) * (t - 3), t * t - 6 * t + 3};
        double count = sizes[0] * tail;
        for (int d = 0; d < sizes.length; d++) {
            count += sizes[d] * term * polynomials[d];
            term /= Math.sqrt(2 * Math.PI);
        }
        return share * count;
    }
}
