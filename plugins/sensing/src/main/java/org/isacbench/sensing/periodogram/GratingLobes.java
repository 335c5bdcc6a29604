package org.isacbench.sensing.periodogram;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.sensing.scan.Axis;
import org.isacbench.sensing.scan.Steering;

/**
 * Gaps in the grid and a sparse array give each peak lobes almost as high as itself. In noise they pass a threshold
 * together, and are one detection. This finds how many do, from the noise's correlation.
 */
final class GratingLobes {
    /** Lobes are counted around so many places in the region. */
    private static final int PLACES = 3;

    /** A lobe whose squared correlation is below this hardly ever passes with its peak. */
    private static final double LEAST_LOBE = 0.5;

    private GratingLobes() {}

    /** Returns the number of detections for each peak of noise above a level. */
    static double share(FilteredGrid filtered, double level) {
        double overGrid = 0;
        double overArray = 0;
        for (int i = 0; i < PLACES; i++) {
            overGrid += alone(gridLobes(filtered, (i + 0.5) / PLACES, level)) / PLACES;
            overArray += alone(arrayLobes(filtered.region().steering(), (i + 0.5) / PLACES, level)) / PLACES;
        }
        return overGrid * overArray;
    }

    /** Returns the mean of 1 / (1 + the lobes that pass), to second order, from each one's chance. */
    private static double alone(List<Double> chances) {
        double mean = 1 + chances.stream().mapToDouble(p -> p).sum();
        double variance = chances.stream().mapToDouble(p -> p * (1 - p)).sum();
        return (1 + variance / (mean * mean)) / mean;
    }

    /** Returns the chance of each lobe in delay and Doppler shift to pass the level with its peak. */
    private static List<Double> gridLobes(FilteredGrid filtered, double place, double level) {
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
        List<Double> lobes = new ArrayList<>();
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                boolean other = (i != row || j != column) && isWithin(delay, rows[i]) && isWithin(doppler, columns[j]);
                if (other && map.row(i).energy(j) > LEAST_LOBE * own) {
                    lobes.add(passes(top(map, i, j) / own, level));
                }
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

    private static List<Double> arrayLobes(Steering steering, double place, double level) {
        Direction own =
                steering.directions().get((int) (place * steering.directions().size()));
        ComplexVector response = steering.response(own);
        ComplexMatrix pattern =
                steering.beamform(new ComplexMatrix(1, response.length(), only -> response).in(MatrixForm.TRANSPOSE));
        double full = response.energy() * response.energy();
        List<Direction> found = new ArrayList<>(List.of(own));
        List<Double> lobes = new ArrayList<>();
        for (int beam = 0; beam < pattern.rows(); beam++) {
            if (pattern.row(beam).energy(0) > LEAST_LOBE * full) {
                Direction top = Interpolation.turn(
                        steering,
                        steering.directions().get(beam),
                        d -> steering.response(d).dot(response).energy());
                if (found.stream().allMatch(other -> steering.distance(top, other) > RadarMap.NEIGHBOURLY)) {
                    found.add(top);
                    lobes.add(passes(steering.response(top).dot(response).energy() / full, level));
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
}
