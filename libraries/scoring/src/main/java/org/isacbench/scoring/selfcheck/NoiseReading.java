package org.isacbench.scoring.selfcheck;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isacbench.numerics.linear.ComplexMatrix;

/**
 * A measurement of a frame's noise variance. Signal that leaks into one can only raise it, so the lowest counts.
 *
 * @param freedom the number of complex values that it rests on
 * @param allowance the factor by which a residual may exceed it, chance apart
 */
record NoiseReading(double variance, double freedom, double allowance) {
    /** About 0.4 dB, since the noise is never quite flat. */
    static final double ALLOWANCE = 1.1;

    /** Standard deviations; chance exceeds this in one frame of 2,000. */
    static final double SURE = 3.3;

    /** With fewer values, the cube-root approximation of the χ² quantile fails. */
    private static final int LEAST_FREEDOM = 4;

    /** An unused element this far below the peak holds rounding errors: the file's author blanked it. */
    private static final double BLANK = 1e-12;

    /** Returns the readings that a frame allows beside {@link PilotNoise#withinSymbols}, from about so many values. */
    static Stream<NoiseReading> others(ResourceElements grid, int values) {
        return Stream.of(
                        ofUnused(grid, values),
                        PilotNoise.acrossSymbols(grid, values),
                        SpatialNoise.of(grid, values / 4))
                .flatMap(Optional::stream);
    }

    /** Returns the reading with the lowest {@link #limit} for so many values. */
    static NoiseReading tightest(List<NoiseReading> readings, double values) {
        return readings.stream()
                .min(Comparator.comparingDouble(reading -> reading.limit(values)))
                .orElseThrow();
    }

    static Optional<NoiseReading> of(double energy, double freedom, double allowance) {
        return freedom < LEAST_FREEDOM
                ? Optional.empty()
                : Optional.of(new NoiseReading(energy / freedom, freedom, allowance));
    }

    /** Guard bands are left out, since a receiver's filter lowers the noise there. */
    private static Optional<NoiseReading> ofUnused(ResourceElements grid, int values) {
        int low = grid.subcarrier(grid.used[0]);
        int high = grid.subcarrier(grid.used[grid.used.length - 1]);
        int[] unused = grid.where(at -> !grid.isUsed(at) && grid.subcarrier(at) >= low && grid.subcarrier(at) <= high);
        ComplexMatrix received = grid.received(grid.sample(unused, values));
        var energies = Arrays.stream(received.dotColumns(received).re)
                .filter(energy -> energy > BLANK && Double.isFinite(energy))
                .summaryStatistics();
        return of(energies.getSum(), (double) energies.getCount() * grid.antennas(), ALLOWANCE);
    }

    /** Returns the mean power that so many values of mere noise stay below. */
    double limit(double values) {
        return variance * allowance * Math.exp(Math.hypot(logQuantile(values, SURE), logQuantile(freedom, -SURE)));
    }

    /** Wilson and Hilferty's quantile of a mean of exponential variables. */
    private static double logQuantile(double count, double deviations) {
        return 3 * Math.log(1 - 1 / (9 * count) + deviations / (3 * Math.sqrt(count)));
    }
}
