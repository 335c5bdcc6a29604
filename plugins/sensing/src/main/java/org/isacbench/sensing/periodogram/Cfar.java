package org.isacbench.sensing.periodogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.sensing.periodogram.RadarMap.Peak;
import org.isacbench.sensing.scan.Axis;

/**
 * The constant false-alarm rate test. The noise is estimated from a ring of training cells around a peak, in its own
 * beam: by their mean (cell averaging), or by their median (the ordered statistic of Rohling, IEEE Trans. AES, 1983).
 *
 * <p>If noise of a known power has n(T) peaks above the level T, then the factor α on an estimate s of that power gives
 * E[n(α·s)] false alarms, which is solved for α. Windows and gaps correlate the cells, so s has the law of fewer
 * independent ones, as many as give it the same variance. Cells that are much correlated with the peak's own are left
 * out, and α allows for the share of the peak that is in the rest.
 */
final class Cfar {
    enum Kind {
        OS,
        CA
    }

    record Design(Kind kind, int trainingCells, int guardCells) {}

    /** The noise power near a peak, and the power that the peak must pass. */
    record Level(double noise, double threshold) {}

    /** The squared correlation with the cell under test above which a cell does not train it. */
    private static final double CORRELATED = 0.05;

    /** The noise that is assumed at least, 200 dB below the received power: what is less is rounding. */
    private static final double LEAST_NOISE = 1e-20;

    private static final int LAGUERRE_TERMS = 24;
    private static final int QUADRATURE_POINTS = 64;

    private final Kind kind;
    private final DoubleUnaryOperator peaksAbove;
    private final double falseAlarms;
    private final int rowStride;
    private final int columnStride;
    private final int rowReach;
    private final int columnReach;
    /** For each row of the ring, its training cells' columns, in strides from the peak. */
    private final List<int[]> ring = new ArrayList<>();
    /** The number of independent cells that one training cell is worth. */
    private final double worth;
    /** The training cells' mean squared correlation with the peak. */
    private final double shared;

    private final Map<Integer, Double> factors = new HashMap<>();

    Cfar(FilteredGrid filtered, Design design, DoubleUnaryOperator peaksAbove, double falseAlarms) {
        kind = design.kind();
        this.peaksAbove = peaksAbove;
        this.falseAlarms = falseAlarms;
        Axis delay = filtered.region().delay();
        Axis doppler = filtered.region().doppler();
        rowStride = stride(delay);
        columnStride = stride(doppler);
        int mostRows = (delay.allBins().length - 1) / 2 / rowStride;
        int mostColumns = (doppler.allBins().length - 1) / 2 / columnStride;
        int guard = design.guardCells();
        int wanted = design.trainingCells() + area(guard, mostRows, mostColumns);
        int reach = guard;
        while (reach < Math.max(mostRows, mostColumns) && area(reach, mostRows, mostColumns) < wanted) {
            reach++;
        }
        rowReach = Math.min(reach, mostRows);
        columnReach = Math.min(reach, mostColumns);
        double[][] correlations = correlations(filtered);
        for (int i = -rowReach; i <= rowReach; i++) {
            boolean outside = Math.abs(i) > guard;
            double[] withPeak = correlations[i + 2 * rowReach];
            ring.add(IntStream.rangeClosed(-columnReach, columnReach)
                    .filter(j -> (outside || Math.abs(j) > guard) && withPeak[j + 2 * columnReach] < CORRELATED)
                    .toArray());
        }
        if (ring.stream().allMatch(row -> row.length == 0)) {
            throw new InvalidInputException("user " + filtered.region().user() + " (from 0) has too few pilots for a"
                    + " map with cells from which to estimate the noise; give it more, or lower guard_cells");
        }
        shared = IntStream.range(0, ring.size())
                .boxed()
                .flatMapToDouble(i ->
                        Arrays.stream(ring.get(i)).mapToDouble(j -> correlations[i + rowReach][j + 2 * columnReach]))
                .average()
                .orElseThrow();
        worth = worth(correlations);
    }

    private static int stride(Axis axis) {
        return axis.isSearched() ? (int) Math.round(axis.cell() / axis.at(1)) : 1;
    }

    private static int area(int reach, int mostRows, int mostColumns) {
        return (2 * Math.min(reach, mostRows) + 1) * (2 * Math.min(reach, mostColumns) + 1);
    }

    /** Returns the bins of delay that the ring reaches from its peak. */
    int delayMargin() {
        return rowReach * rowStride;
    }

    int dopplerMargin() {
        return columnReach * columnStride;
    }

    /** Returns the noise's squared correlation at each lag between two cells of the ring. */
    private double[][] correlations(FilteredGrid filtered) {
        ComplexMatrix byLag = ComplexMatrix.product(
                        lags(filtered.region().delay(), rowReach, rowStride),
                        MatrixForm.PLAIN,
                        filtered.variances(),
                        MatrixForm.TRANSPOSE)
                .times(lags(filtered.region().doppler(), columnReach, columnStride)
                        .in(MatrixForm.TRANSPOSE));
        double[][] squares = new double[byLag.rows()][byLag.columns()];
        for (int i = 0; i < squares.length; i++) {
            byLag.row(i).addEnergiesTo(squares[i], 1 / byLag.row(2 * rowReach).energy(2 * columnReach));
        }
        return squares;
    }

    private static ComplexMatrix lags(Axis axis, int reach, int stride) {
        return new ComplexMatrix(
                4 * reach + 1, axis.rates().length, i -> axis.phasors(axis.at((i - 2.0 * reach) * stride)));
    }

    private double worth(double[][] correlations) {
        for (double[] row : correlations) {
            Arrays.setAll(row, j -> kind == Kind.CA ? row[j] : belowMedianCorrelation(row[j]));
        }
        double sum = 0;
        for (int a = 0; a < ring.size(); a++) {
            for (int b = 0; b < ring.size(); b++) {
                for (int j : ring.get(a)) {
                    for (int k : ring.get(b)) {
                        sum += correlations[a - b + 2 * rowReach][j - k + 2 * columnReach];
                    }
                }
            }
        }
        return ring.stream().mapToInt(row -> row.length).sum() / sum;
    }

    /**
     * Returns the correlation of two cells' lying below the median q = ln 2, if that of their powers is r. It is Σ
     * r^k·(L[k-1](q) - L[k](q))² with Laguerre's polynomials L, and the sum is 1 for r = 1.
     */
    private static double belowMedianCorrelation(double r) {
        double previous = 1;
        double current = 1 - Math.log(2);
        double power = 1;
        double sum = 0;
        double rest = 1;
        for (int k = 1; k <= LAGUERRE_TERMS; k++) {
            double term = (previous - current) * (previous - current);
            power *= r;
            sum += power * term;
            rest -= term;
            double next = ((2 * k + 1 - Math.log(2)) * current - k * previous) / (k + 1);
            previous = current;
            current = next;
        }
        return sum + rest * power * power;
    }

    Level around(RadarMap map, Peak peak) {
        DoubleStream.Builder training = DoubleStream.builder();
        for (int i = -rowReach; i <= rowReach; i++) {
            int row = map.row(peak, i * rowStride);
            for (double[] powers : row < 0 ? new double[0][] : map.powers(row, peak.direction())) {
                for (int j : ring.get(i + rowReach)) {
                    int column = map.column(peak, j * columnStride);
                    if (column >= 0) {
                        training.add(powers[column]);
                    }
                }
            }
        }
        double[] cells = training.build().sorted().toArray();
        if (cells.length == 0) {
            return new Level(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        double estimate = kind == Kind.CA
                ? Arrays.stream(cells).sum() / cells.length
                : (cells[cells.length / 2] + cells[(cells.length - 1) / 2]) / 2 / Math.log(2);
        double noise = Math.max(estimate, LEAST_NOISE);
        double factor = factors.computeIfAbsent(cells.length, n -> factor(kind, n * worth, peaksAbove, falseAlarms));
        return new Level(noise, noise * factor / (1 + shared * (factor - 1)));
    }

    /** Returns α for an estimate from so many independent cells, by quadrature over ln s. */
    static double factor(Kind kind, double cells, DoubleUnaryOperator peaksAbove, double falseAlarms) {
        double[] estimates = new double[QUADRATURE_POINTS];
        double[] masses = new double[QUADRATURE_POINTS];
        double deviation = (kind == Kind.CA ? 1 : 1 / Math.log(2)) / Math.sqrt(cells);
        for (int i = 0; i < masses.length; i++) {
            double s = Math.exp(deviation * (5 - 20.0 * i / masses.length));
            double above = Math.pow(2, -s);
            estimates[i] = s;
            masses[i] = kind == Kind.CA
                    ? Math.exp(cells * (Math.log(s) + 1 - s))
                    : s * above * Math.pow(4 * above * (1 - above), Math.max(0, cells - 1) / 2);
        }
        double allowed = falseAlarms * Arrays.stream(masses).sum();
        double low = 0;
        double high = 40;
        while (high - low > 1e-3) {
            double middle = (low + high) / 2;
            double factor = Math.exp(middle);
            double expected = 0;
            for (int i = 0; i < masses.length; i++) {
                expected += masses[i] * peaksAbove.applyAsDouble(factor * estimates[i]);
            }
            low = expected > allowed ? middle : low;
            high = expected > allowed ? high : middle;
        }
        return Math.exp(high);
    }
}
