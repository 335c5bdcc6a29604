package org.isacbench.sensing.periodogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.sensing.periodogram.Interpolation.Top;
import org.isacbench.sensing.scan.Axis;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Steering;

/**
 * The power over delay, Doppler shift and beam, scaled so that noise has the same mean everywhere. Only the range
 * profiles are kept. The map reaches past the limits, to train the CFAR and to see what leaks in from there.
 */
final class RadarMap {
    /**
     * A local maximum.
     *
     * @param row counts this map's delay bins
     * @param column counts its Doppler bins
     * @param power at the top of a parabola through the neighbours in both
     */
    record Peak(int row, int column, Direction direction, double power) {}

    /** Beams whose phases differ by less than this, in radians rms, are neighbours: half a resolution cell. */
    static final double NEIGHBOURLY = 0.9;

    private static final int FLOOR_ROWS = 16;
    private static final int FLOOR_CELLS = 2048;

    private final FilteredGrid filtered;
    private final SearchRegion region;
    private final int[] delayBins;
    private final int[] dopplerBins;
    private final double[] variances;
    private final List<ComplexMatrix> profiles;
    private final Map<Integer, int[]> neighbours = new HashMap<>();

    RadarMap(FilteredGrid filtered, int delayMargin, int dopplerMargin) {
        this.filtered = filtered;
        region = filtered.region();
        delayBins = bins(region.delay(), delayMargin);
        dopplerBins = bins(region.doppler(), dopplerMargin);
        variances = filtered.variances(dopplerBins);
        profiles = region.rangeProfiles(filtered.symbols()::get, delayBins);
    }

    private static int[] bins(Axis axis, int margin) {
        int[] sought = axis.bins();
        return Arrays.stream(axis.allBins())
                .filter(bin -> bin >= sought[0] - margin && bin <= sought[sought.length - 1] + margin)
                .toArray();
    }

    double delayS(Peak peak) {
        return region.delay().at(delayBins[peak.row()]);
    }

    double dopplerHz(Peak peak) {
        return region.doppler().at(dopplerBins[peak.column()]);
    }

    /** Returns the row at some bins from a peak's, around the period if the map has all of it; negative if there is none. */
    int row(Peak peak, int offset) {
        return shifted(region.delay(), delayBins.length, peak.row() + offset);
    }

    int column(Peak peak, int offset) {
        int column = shifted(region.doppler(), dopplerBins.length, peak.column() + offset);
        return column >= 0 && Double.isFinite(variances[column]) ? column : -1;
    }

    private static int shifted(Axis axis, int count, int index) {
        boolean whole = axis.at(count + 0.5) > axis.period();
        return whole ? Math.floorMod(index, count) : index < count ? index : -1;
    }

    /** Returns the powers along a row in one beam, or on each antenna if the geometry is unknown. */
    double[][] powers(int row, Direction direction) {
        return powers(region.doppler().transform(filtered.towards(direction, profiles.get(row)), dopplerBins), 1);
    }

    /** Returns the rows × columns that a path of unit gain draws on one antenna: the ambiguity function. */
    double[][] ambiguity(double delayS, double dopplerHz) {
        ComplexMatrix alongBand = region.delay().transform(filtered.signature(delayS, dopplerHz), delayBins);
        return powers(region.doppler().transform(alongBand.in(MatrixForm.TRANSPOSE), dopplerBins), 1);
    }

    /** Returns what is now at a peak's place. */
    double powerAt(Peak peak) {
        return Arrays.stream(powers(peak.row(), peak.direction()))
                .mapToDouble(row -> row[peak.column()])
                .sum();
    }

    /** Takes a target off the map and off its grid. */
    void cancel(Top target) {
        ComplexMatrix signature = filtered.signature(target.delayS(), target.dopplerHz());
        ComplexMatrix alongBand = region.delay().transform(signature, delayBins).in(MatrixForm.TRANSPOSE);
        for (int m = 0; m < region.grid().antennas(); m++) {
            Complex factor = target.onAntennas().get(m).times(-1);
            for (int t = 0; t < signature.rows(); t++) {
                filtered.symbols().get(t).row(m).addScaled(factor, signature.row(t));
            }
            for (int row = 0; row < delayBins.length; row++) {
                profiles.get(row).row(m).addScaled(factor, alongBand.row(row));
            }
        }
    }

    private double[][] powers(ComplexMatrix sums, double factor) {
        double[][] powers = new double[sums.rows()][sums.columns()];
        for (int i = 0; i < powers.length; i++) {
            sums.row(i).addEnergiesTo(powers[i], factor);
            for (int column = 0; column < variances.length; column++) {
                powers[i][column] /= variances[column];
            }
        }
        return powers;
    }

    /** Returns beams × columns, or antennas × columns if the geometry is unknown. */
    private double[][] outputs(int row) {
        ComplexMatrix antennas = region.doppler().transform(profiles.get(row), dopplerBins);
        return region.steering().isKnown()
                ? powers(region.steering().beamform(antennas), 1.0 / antennas.rows())
                : powers(antennas, 1);
    }

    private double[][] beams(int row) {
        double[][] outputs = outputs(row);
        if (region.steering().isKnown()) {
            return outputs;
        }
        double[] sums = new double[dopplerBins.length];
        Arrays.setAll(
                sums,
                column -> Arrays.stream(outputs).mapToDouble(o -> o[column]).sum());
        return new double[][] {sums};
    }

    /** Returns the mean noise power of the whole map, from the lower quartile of some of its cells. */
    double floor() {
        int perRow = dopplerBins.length * region.steering().directions().size();
        int rows = Math.min(delayBins.length, Math.max(FLOOR_ROWS, FLOOR_CELLS / perRow));
        double[] powers = IntStream.range(0, rows)
                .mapToObj(i -> outputs((int) ((long) i * delayBins.length / rows)))
                .flatMap(Arrays::stream)
                .flatMapToDouble(DoubleStream::of)
                .filter(power -> power > 0)
                .toArray();
        int stride = powers.length / (4 * FLOOR_CELLS) + 1;
        double[] some = IntStream.range(0, powers.length / stride)
                .mapToDouble(i -> powers[i * stride])
                .sorted()
                .toArray();
        return some.length == 0 ? 0 : some[some.length / 4] / -Math.log(0.75);
    }

    /** Returns the local maxima above a power. */
    List<Peak> peaks(double least, Runnable checkCancelled) {
        List<Peak> peaks = new ArrayList<>();
        double[][] here = beams(0);
        double[][] before = here;
        for (int row = 0; row < delayBins.length; row++) {
            checkCancelled.run();
            double[][] after = row + 1 < delayBins.length ? beams(row + 1) : here;
            double[][][] rows = {before, here, after};
            for (int beam = 0; beam < here.length; beam++) {
                for (int column = 0; column < dopplerBins.length; column++) {
                    double power = here[beam][column];
                    if (power > least && isHighest(rows, beam, column)) {
                        double left = here[beam][Math.max(0, column - 1)];
                        double right = here[beam][Math.min(dopplerBins.length - 1, column + 1)];
                        double top = power * rise(before[beam][column], power, after[beam][column]);
                        Direction direction = region.steering().directions().get(beam);
                        peaks.add(new Peak(row, column, direction, top * rise(left, power, right)));
                    }
                }
            }
            before = here;
            here = after;
        }
        return peaks;
    }

    /** Returns the factor by which a parabola through three amplitudes rises above the middle one's power. */
    static double rise(double left, double middle, double right) {
        double low = Math.sqrt(left / middle);
        double high = Math.sqrt(right / middle);
        double top = low + high < 2 ? 1 + (low - high) * (low - high) / (8 * (2 - low - high)) : 1;
        return top * top;
    }

    private boolean isHighest(double[][][] rows, int beam, int column) {
        double power = rows[1][beam][column];
        for (int other : neighbours.computeIfAbsent(beam, this::neighboursOf)) {
            for (double[][] row : rows) {
                for (int j = Math.max(0, column - 1); j <= Math.min(dopplerBins.length - 1, column + 1); j++) {
                    if (row[other][j] > power) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private int[] neighboursOf(int beam) {
        Steering steering = region.steering();
        List<Direction> all = steering.directions();
        return IntStream.range(0, all.size())
                .filter(other -> steering.distance(all.get(beam), all.get(other)) < NEIGHBOURLY)
                .toArray();
    }
}
