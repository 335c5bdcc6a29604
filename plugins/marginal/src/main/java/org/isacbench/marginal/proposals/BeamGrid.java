package org.isacbench.marginal.proposals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.signal.Aperture;

/** An even grid of directions, toward which signals are steered one axis at a time. */
public final class BeamGrid {
    private final Panel panel;
    private final double[] us;
    private final double[] vs;
    private final Axes onPanel;

    /** Those of a panel with an antenna for each difference of two antennas' places. */
    private final Axes onLags;

    /** The conjugate responses of a row and of a column of antennas, with a row for each cosine. */
    private record Axes(ComplexMatrix horizontal, ComplexMatrix vertical) {}

    public BeamGrid(Panel panel, int oversampling) {
        this(panel, cosines(panel.horizontal(), oversampling), cosines(panel.vertical(), oversampling));
    }

    private BeamGrid(Panel panel, double[] us, double[] vs) {
        this.panel = panel;
        this.us = us;
        this.vs = vs;
        onPanel = new Axes(lines(panel.horizontal(), us), lines(panel.vertical(), vs));
        onLags = new Axes(lines(2 * panel.horizontal() - 1, us), lines(2 * panel.vertical() - 1, vs));
    }

    private static ComplexMatrix lines(int antennas, double[] cosines) {
        return new ComplexMatrix(cosines.length, antennas, i -> Aperture.line(antennas, -cosines[i]));
    }

    /** Returns the smallest part of this grid that holds some of its directions. */
    BeamGrid around(Collection<Direction> directions) {
        return new BeamGrid(
                panel,
                directions.stream()
                        .mapToDouble(Direction::u)
                        .distinct()
                        .sorted()
                        .toArray(),
                directions.stream()
                        .mapToDouble(Direction::v)
                        .distinct()
                        .sorted()
                        .toArray());
    }

    int cellOf(Direction direction) {
        return Arrays.binarySearch(vs, direction.v()) * us.length + Arrays.binarySearch(us, direction.u());
    }

    private static double[] cosines(int antennas, int oversampling) {
        int count = antennas * oversampling;
        return antennas == 1
                ? new double[1]
                : IntStream.range(1, count)
                        .mapToDouble(i -> 2.0 * i / count - 1)
                        .toArray();
    }

    /** Returns the number of cells that share one v; they follow each other. */
    public int width() {
        return us.length;
    }

    public int size() {
        return us.length * vs.length;
    }

    public Direction direction(int cell) {
        return new Direction(us[cell % us.length], vs[cell / us.length]);
    }

    /** Returns the cells that are real directions. */
    int[] visible() {
        return IntStream.range(0, size())
                .filter(cell -> isVisible(direction(cell)))
                .toArray();
    }

    /** Tells whether a direction is in front of the panel, and not in its plane, where positions are singular. */
    static boolean isVisible(Direction direction) {
        return direction.u() * direction.u() + direction.v() * direction.v() < Geometry.MOST_SINE * Geometry.MOST_SINE;
    }

    /** Takes the outputs of the cells that share one v, which are valid only during the call. */
    interface Strips {
        void accept(int firstCell, ComplexMatrix outputs);
    }

    /** Steers a signal of antennas × columns, a strip of the grid at a time so that its outputs stay in the cache. */
    public void steer(ComplexMatrix signal, Scratch scratch, Strips strips) {
        int rows = onPanel.vertical.columns();
        try (Scratch own = scratch.open()) {
            List<ComplexMatrix> byColumn = new ArrayList<>();
            for (int first = 0; first < signal.rows(); first += rows) {
                int top = first;
                byColumn.add(own.product(
                        onPanel.vertical,
                        MatrixForm.PLAIN,
                        new ComplexMatrix(rows, signal.columns(), j -> signal.row(top + j)),
                        MatrixForm.PLAIN));
            }
            ComplexMatrix outputs = own.matrix(us.length, signal.columns());
            for (int j = 0; j < vs.length; j++) {
                int v = j;
                ComplexMatrix line = new ComplexMatrix(
                        byColumn.size(), signal.columns(), i -> byColumn.get(i).row(v));
                strips.accept(
                        j * us.length,
                        outputs.clear().addProduct(onPanel.horizontal, MatrixForm.PLAIN, line, MatrixForm.PLAIN));
            }
        }
    }

    /** Returns aᴴ·matrix·a for each cell's response a, from the matrix's sums over equally spaced pairs of antennas. */
    double[] powers(ComplexMatrix hermitian, Scratch scratch) {
        int rows = panel.vertical();
        int lagRows = 2 * rows - 1;
        ComplexMatrix lags = new ComplexMatrix(2 * panel.horizontal() - 1, lagRows);
        for (int m = 0; m < hermitian.rows(); m++) {
            ComplexVector from = hermitian.row(m);
            for (int i = 0, other = 0; i < panel.horizontal(); i++) {
                ComplexVector to = lags.row(m / rows - i + panel.horizontal() - 1);
                for (int j = 0, lag = m % rows + rows - 1; j < rows; j++, other++, lag--) {
                    to.re[lag] += from.re[other];
                    to.im[lag] += from.im[other];
                }
            }
        }
        ComplexMatrix byCell = scratch.product(
                onLags.vertical,
                MatrixForm.PLAIN,
                scratch.product(onLags.horizontal, MatrixForm.PLAIN, lags, MatrixForm.PLAIN),
                MatrixForm.TRANSPOSE);
        double[] powers = new double[size()];
        for (int j = 0; j < vs.length; j++) {
            System.arraycopy(byCell.row(j).re, 0, powers, j * us.length, us.length);
        }
        return powers;
    }
}
