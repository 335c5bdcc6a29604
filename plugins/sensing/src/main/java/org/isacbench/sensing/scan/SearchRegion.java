package org.isacbench.sensing.scan;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.api.PropagationPath;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.receivers.grid.ReceivedGrid;

/**
 * Where one user's paths are sought: from 0 to the frame's {@code max_delay_s}, within ± its {@code max_doppler_hz}, and
 * in front of the array. Limits are cut to what the subcarriers and symbols that the user sends on can tell apart.
 *
 * @param delay over the grid's columns, in seconds
 * @param doppler over the grid's symbols, in hertz
 */
public record SearchRegion(ReceivedGrid grid, int user, Axis delay, Axis doppler, Steering steering) {
    /** Without a stated limit all delays are sought, with this share of them before 0, for a clock that is early. */
    private static final double EARLY_SHARE = 1.0 / 8;

    /** Returns the region that the frame states, with so many bins or more in a cell of delay and of Doppler shift. */
    public static SearchRegion of(ReceivedGrid grid, int user, Steering steering, double oversampling) {
        Frame frame = grid.frame();
        double period = 1 / frame.subcarrierSpacingHz();
        double earliest = frame.maxDelayS().isPresent() ? 0 : -EARLY_SHARE * period;
        double latest = frame.maxDelayS().orElse(earliest + period);
        return of(grid, user, steering, oversampling, earliest, latest, frame.maxDopplerHz());
    }

    /** Returns the region between two delays, and within ± a Doppler shift. */
    public static SearchRegion of(
            ReceivedGrid grid,
            int user,
            Steering steering,
            double oversampling,
            double earliest,
            double latest,
            double fastest) {
        double[] bySymbol = grid.symbols().stream()
                .mapToDouble(symbol -> symbol.energySent(user))
                .toArray();
        return new SearchRegion(
                grid,
                user,
                new Axis(delayTurns(grid), grid.energySent(user), earliest, latest, oversampling),
                new Axis(timesS(grid), bySymbol, -fastest, fastest, oversampling),
                steering);
    }

    /** Returns the turns of phase for a second of delay, in each of the grid's columns. */
    public static double[] delayTurns(ReceivedGrid grid) {
        return IntStream.range(0, grid.width())
                .mapToDouble(column -> -grid.frame().subcarrierSpacingHz() * grid.subcarrier(column))
                .toArray();
    }

    /** Returns the time of each of the grid's symbols. */
    public static double[] timesS(ReceivedGrid grid) {
        List<Double> times = grid.frame().symbolTimesS();
        return grid.symbols().stream()
                .mapToDouble(symbol -> times.get(symbol.index()))
                .toArray();
    }

    /**
     * Returns the matched transform along the subcarriers: for each of these delay bins, antennas × symbols.
     *
     * @param symbols gives antennas × columns for each of the grid's symbols, counted from 0, with what was sent taken off
     */
    public List<ComplexMatrix> rangeProfiles(IntFunction<ComplexMatrix> symbols, int[] bins) {
        return rangeProfiles(symbols, bins, new double[0]);
    }

    /** Returns the same, and adds to the power-delay profile of {@link Axis#transform(ComplexMatrix, int[], double[])}. */
    public List<ComplexMatrix> rangeProfiles(IntFunction<ComplexMatrix> symbols, int[] bins, double[] powers) {
        int count = grid.symbols().size();
        ComplexMatrix[] profiles = new ComplexMatrix[bins.length];
        Arrays.setAll(profiles, bin -> new ComplexMatrix(grid.antennas(), count));
        for (int t = 0; t < count; t++) {
            scatter(delay.transform(symbols.apply(t), bins, powers), t, profiles);
        }
        return List.of(profiles);
    }

    private static void scatter(ComplexMatrix symbol, int t, ComplexMatrix[] profiles) {
        for (int bin = 0; bin < profiles.length; bin++) {
            for (int m = 0; m < symbol.rows(); m++) {
                profiles[bin].row(m).re[t] = symbol.row(m).re[bin];
                profiles[bin].row(m).im[t] = symbol.row(m).im[bin];
            }
        }
    }

    /**
     * Returns a path in the frame's units and conventions, without a score.
     *
     * @param gain in the grid's units, of the product of the axes' phasors and the array's response
     */
    public PropagationPath path(double delayS, double dopplerHz, Direction direction, Complex gain) {
        double phase =
                delay.middleRate() * delayS + doppler.middleRate() * dopplerHz + steering.centroidPhase(direction);
        Complex turned = gain.times(Complex.phasor(-phase)).times(grid.scale());
        PropagationPath path = PropagationPath.of(user, delayS, dopplerHz, turned.re(), turned.im());
        return steering.isKnown() ? path.withDirection(direction) : path;
    }
}
