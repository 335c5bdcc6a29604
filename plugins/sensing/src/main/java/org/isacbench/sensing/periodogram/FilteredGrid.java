package org.isacbench.sensing.periodogram;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.sensing.scan.Axis;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Steering;

/**
 * One user's echoes with its pilots x taken off, tapered, and without what stands still:
 *
 * <pre>z[t,m,n] = conj(c[t,n])·(y[t,m,n] - x[t,n]·h[m,n]),   c = x·f(|x|²)·window[t]·window[n]</pre>
 *
 * <p>The still channel h is the mean over the symbols under the same weights w = conj(c)·x, which puts a null at 0 Hz
 * whatever the window. It is 0 if clutter is kept.
 */
public final class FilteredGrid {
    /** The choices that make it. */
    public record Design(SymbolFilter filter, Window delayWindow, Window dopplerWindow, boolean clutterFilter) {
        /** Without a {@code min_doppler_hz}, what stands still is sought like the rest. */
        boolean removesClutter(Frame frame) {
            return clutterFilter && frame.minDopplerHz() > 0;
        }
    }

    /** Bins in a resolution cell. */
    private static final double OVERSAMPLING = 2.5;

    /** Where less than this share of a path passes the clutter filter, nothing is seen. */
    private static final double BLIND = 1e-6;

    private final SearchRegion region;
    private final List<ComplexMatrix> symbols;
    private final boolean removesClutter;
    /** Symbols × columns: w, and |c|², which is z's noise variance for a unit variance in y. */
    private final ComplexMatrix weights;

    private final ComplexMatrix variances;
    private final double[] columnWeights;
    private final double[] columnVariances;

    /** Filters the grid, for the symbols × columns that the user is known to have sent. */
    public FilteredGrid(SearchRegion stated, ComplexMatrix sent, Design design) {
        ReceivedGrid grid = stated.grid();
        removesClutter = design.removesClutter(grid.frame());
        symbols = grid.symbols().stream().map(s -> s.received().copy()).toList();
        removeStill(sent, sent);
        double[] turns = SearchRegion.delayTurns(grid);
        double[] times = SearchRegion.timesS(grid);
        ComplexMatrix filter = filter(
                sent,
                design.filter().factor(sent, symbols),
                design.delayWindow().over(turns, sent.dotColumns(sent).re),
                design.dopplerWindow().over(times, rowEnergies(sent)));
        removeStill(sent, filter);
        ComplexMatrix conjugate = filter.in(MatrixForm.CONJUGATE);
        ComplexVector product = new ComplexVector(grid.width());
        for (int t = 0; t < times.length; t++) {
            for (int m = 0; m < grid.antennas(); m++) {
                ComplexVector row = symbols.get(t).row(m);
                product.clear().addProduct(conjugate.row(t), row);
                row.clear().addScaled(1, product);
            }
        }
        weights = conjugate.timesEntries(sent);
        variances = conjugate.timesEntries(filter);
        columnWeights = filter.dotColumns(sent).re;
        columnVariances = filter.dotColumns(filter).re;
        Axis delay = stated.delay();
        Axis doppler = stated.doppler();
        region = new SearchRegion(
                grid,
                stated.user(),
                new Axis(turns, columnVariances, delay.low(), delay.high(), OVERSAMPLING),
                new Axis(times, rowEnergies(filter), doppler.low(), doppler.high(), OVERSAMPLING),
                stated.steering());
    }

    private static double[] rowEnergies(ComplexMatrix matrix) {
        return IntStream.range(0, matrix.rows())
                .mapToDouble(t -> matrix.row(t).energy())
                .toArray();
    }

    private static ComplexMatrix filter(
            ComplexMatrix sent, DoubleUnaryOperator factor, double[] overColumns, double[] overSymbols) {
        return new ComplexMatrix(sent.rows(), sent.columns(), t -> {
            ComplexVector x = sent.row(t);
            double[] factors = new double[x.length()];
            Arrays.setAll(factors, n -> x.energy(n) > 0 ? factor.applyAsDouble(x.energy(n)) * overColumns[n] : 0);
            return x.copy().scale(factors).scale(overSymbols[t]);
        });
    }

    private void removeStill(ComplexMatrix sent, ComplexMatrix filter) {
        double[] factors = Arrays.stream(filter.dotColumns(sent).re)
                .map(weight -> weight > 0 ? -1 / weight : 0)
                .toArray();
        for (int m = 0; removesClutter && m < symbols.get(0).rows(); m++) {
            ComplexMatrix antenna = antenna(m);
            ComplexVector still = filter.dotColumns(antenna).scale(factors);
            for (int t = 0; t < sent.rows(); t++) {
                antenna.row(t).addProduct(sent.row(t), still);
            }
        }
    }

    private ComplexMatrix antenna(int m) {
        return new ComplexMatrix(
                symbols.size(), symbols.get(0).columns(), t -> symbols.get(t).row(m));
    }

    /** Returns the region, whose axes have the resolution that the windows leave. */
    public SearchRegion region() {
        return region;
    }

    /** Returns z: antennas × columns for each symbol. */
    public List<ComplexMatrix> symbols() {
        return symbols;
    }

    /** Returns |c|², symbols × columns. */
    public ComplexMatrix variances() {
        return variances;
    }

    /** Returns Σ |c|² / Σ w. */
    public double noiseGain() {
        return Arrays.stream(columnVariances).sum()
                / Arrays.stream(columnWeights).sum();
    }

    /** Returns the transform along the subcarriers at one delay, antennas × symbols. */
    public ComplexMatrix atDelay(double delayS) {
        ComplexVector phasors = region.delay().phasors(delayS);
        return new ComplexMatrix(
                        symbols.size(),
                        region.grid().antennas(),
                        t -> symbols.get(t).dotRows(phasors))
                .in(MatrixForm.ADJOINT);
    }

    /** Returns the transform along the symbols at one shift, antennas × columns. */
    ComplexMatrix atDoppler(double dopplerHz) {
        ComplexVector back = region.doppler().phasors(-dopplerHz);
        return new ComplexMatrix(
                region.grid().antennas(), weights.columns(), m -> antenna(m).combineRows(back));
    }

    /** Returns the beam of unit norm, as one row. Without a geometry the antennas stay apart, and their powers add. */
    public ComplexMatrix towards(Direction direction, ComplexMatrix antennas) {
        Steering steering = region.steering();
        if (!steering.isKnown()) {
            return antennas;
        }
        ComplexVector beam = steering.response(direction).conjugate().scale(1 / Math.sqrt(antennas.rows()));
        return new ComplexMatrix(1, antennas.columns(), only -> antennas.combineRows(beam));
    }

    /** Returns what a path of unit gain leaves in z on one antenna, symbols × columns. */
    public ComplexMatrix signature(double delayS, double dopplerHz) {
        ComplexVector overTime = region.doppler().phasors(dopplerHz);
        ComplexVector overBand = region.delay().phasors(delayS);
        ComplexVector still = stillPart(overTime).times(overBand).scale(-1);
        return new ComplexMatrix(
                weights.rows(),
                weights.columns(),
                t -> still.copy().addScaled(overTime.get(t), overBand).times(weights.row(t)));
    }

    /** Returns h in each column, for a path with these phasors over time. */
    private ComplexVector stillPart(ComplexVector overTime) {
        ComplexVector part = new ComplexVector(weights.columns());
        return removesClutter ? perWeight(weights.combineRows(overTime, part)) : part;
    }

    private ComplexVector perWeight(ComplexVector sums) {
        return sums.scale(
                Arrays.stream(columnWeights).map(w -> w > 0 ? 1 / w : 0).toArray());
    }

    /** Returns the transform at a path's own place for a unit gain, Σ w·(1 - |h|²); infinite where nothing is seen. */
    double gain(double dopplerHz) {
        ComplexVector still = stillPart(region.doppler().phasors(dopplerHz));
        double all = Arrays.stream(columnWeights).sum();
        return unlessBlind(all - still.dot(still.copy().scale(columnWeights)).re(), all);
    }

    /** Returns the transform's noise variance, Σ |c|²·|exp(j2π·shift·t) - h|²; infinite where nothing is seen. */
    double variance(double dopplerHz) {
        ComplexVector overTime = region.doppler().phasors(dopplerHz);
        ComplexVector still = stillPart(overTime);
        ComplexVector sums = variances.combineRows(overTime);
        double all = Arrays.stream(columnVariances).sum();
        return unlessBlind(
                all
                        + IntStream.range(0, sums.length())
                                .mapToDouble(n -> varianceChange(n, still.get(n), sums.get(n)))
                                .sum(),
                all);
    }

    /** Returns {@link #variance} at some bins, with a transform for each column. */
    double[] variances(int[] bins) {
        double all = Arrays.stream(columnVariances).sum();
        double[] result = new double[bins.length];
        for (int n = 0; removesClutter && n < columnWeights.length; n++) {
            if (columnWeights[n] > 0) {
                List<ComplexVector> rows = List.of(weights.column(n).scale(1 / columnWeights[n]), variances.column(n));
                ComplexMatrix sums = region.doppler().transform(new ComplexMatrix(2, weights.rows(), rows::get), bins);
                for (int i = 0; i < bins.length; i++) {
                    result[i] += varianceChange(n, sums.get(0, i), sums.get(1, i));
                }
            }
        }
        return Arrays.stream(result).map(c -> unlessBlind(all + c, all)).toArray();
    }

    private double varianceChange(int column, Complex still, Complex sum) {
        return columnVariances[column] * still.energy() - 2 * (still.re() * sum.re() + still.im() * sum.im());
    }

    private static double unlessBlind(double passed, double all) {
        return passed > BLIND * all ? passed : Double.POSITIVE_INFINITY;
    }
}
