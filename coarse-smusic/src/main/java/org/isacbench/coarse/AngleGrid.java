package org.isacbench.coarse;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.signal.Aperture;

/** Directions spaced evenly in u and v, on which spatial spectra are searched. */
final class AngleGrid {
    private final double[] us;
    private final double[] vs;
    private final Panel panel;

    /**
     * Makes the grid of Eq. (7) and Eq. (8), of columns × rows cell centres. An axis with one antenna has the single
     * value 0.
     */
    AngleGrid(Panel panel, int columns, int rows) {
        this.panel = panel;
        us = centres(panel.horizontal() == 1 ? 1 : columns);
        vs = centres(panel.vertical() == 1 ? 1 : rows);
    }

    static AngleGrid oversampled(Panel panel, int factor) {
        return new AngleGrid(panel, factor * panel.horizontal(), factor * panel.vertical());
    }

    private static double[] centres(int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> (2.0 * i + 1) / count - 1)
                .toArray();
    }

    int size() {
        return us.length * vs.length;
    }

    Direction direction(int cell) {
        return new Direction(us[cell / vs.length], vs[cell % vs.length]);
    }

    /** Tells whether a cell's centre is a real direction, with u² + v² below 1. */
    boolean isVisible(int cell) {
        Direction direction = direction(cell);
        return direction.u() * direction.u() + direction.v() * direction.v() < 1;
    }

    List<Direction> visible() {
        return IntStream.range(0, size())
                .filter(this::isVisible)
                .mapToObj(this::direction)
                .toList();
    }

    int cellOf(Direction direction) {
        return place(direction.u(), us.length) * vs.length + place(direction.v(), vs.length);
    }

    private static int place(double cosine, int count) {
        return Math.max(0, Math.min(count - 1, (int) ((cosine + 1) / 2 * count)));
    }

    /** Returns aᴴ·matrix·a in each cell. It depends only on the matrix's sums along each antenna displacement. */
    double[] spectrum(ComplexMatrix matrix) {
        int columns = panel.horizontal();
        int rows = panel.vertical();
        ComplexMatrix lags = new ComplexMatrix(2 * columns - 1, 2 * rows - 1);
        for (int m = 0; m < matrix.rows(); m++) {
            addToLags(matrix.row(m), columns - 1 - m / rows, rows - 1 - m % rows, lags);
        }
        ComplexMatrix horizontal = new ComplexMatrix(us.length, lags.rows(), i -> Aperture.line(lags.rows(), us[i]));
        ComplexMatrix vertical =
                new ComplexMatrix(vs.length, lags.columns(), j -> Aperture.line(lags.columns(), vs[j]));
        ComplexMatrix values =
                ComplexMatrix.product(horizontal.times(lags), MatrixForm.PLAIN, vertical, MatrixForm.TRANSPOSE);
        double[] spectrum = new double[size()];
        for (int i = 0; i < us.length; i++) {
            System.arraycopy(values.row(i).re, 0, spectrum, i * vs.length, vs.length);
        }
        return spectrum;
    }

    private void addToLags(ComplexVector entries, int columnShift, int rowShift, ComplexMatrix lags) {
        int rows = panel.vertical();
        for (int i = 0; i < panel.horizontal(); i++) {
            ComplexVector sums = lags.row(i + columnShift);
            for (int j = 0; j < rows; j++) {
                sums.re[j + rowShift] += entries.re[i * rows + j];
                sums.im[j + rowShift] += entries.im[i * rows + j];
            }
        }
    }

    /** Returns the visible cells that no neighbour exceeds, highest first. */
    List<Integer> peaks(double[] spectrum) {
        return IntStream.range(0, size())
                .filter(cell -> isVisible(cell) && isPeak(spectrum, cell))
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -spectrum[cell]))
                .toList();
    }

    private boolean isPeak(double[] spectrum, int cell) {
        int column = cell / vs.length;
        int row = cell % vs.length;
        for (int i = Math.max(0, column - 1); i <= Math.min(us.length - 1, column + 1); i++) {
            for (int j = Math.max(0, row - 1); j <= Math.min(vs.length - 1, row + 1); j++) {
                if (isVisible(i * vs.length + j) && spectrum[i * vs.length + j] > spectrum[cell]) {
                    return false;
                }
            }
        }
        return true;
    }
}
