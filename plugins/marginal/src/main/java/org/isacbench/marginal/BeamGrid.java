package org.isacbench.marginal;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.numerics.geometry.Geometry;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.signal.Aperture;

/** An even grid of directions, toward which signals are steered one axis at a time. */
final class BeamGrid {
    private final Panel panel;
    private final double[] us;
    private final double[] vs;
    private final ComplexMatrix horizontal;
    private final ComplexMatrix vertical;

    BeamGrid(Panel panel, int oversampling) {
        this.panel = panel;
        us = cosines(panel.horizontal(), oversampling);
        vs = cosines(panel.vertical(), oversampling);
        horizontal = new ComplexMatrix(
                us.length,
                panel.horizontal(),
                i -> Aperture.line(panel.horizontal(), us[i]).conjugate());
        vertical = new ComplexMatrix(
                vs.length,
                panel.vertical(),
                j -> Aperture.line(panel.vertical(), vs[j]).conjugate());
    }

    private static double[] cosines(int antennas, int oversampling) {
        int count = antennas * oversampling;
        return antennas == 1
                ? new double[1]
                : IntStream.range(1, count)
                        .mapToDouble(i -> 2.0 * i / count - 1)
                        .toArray();
    }

    int size() {
        return us.length * vs.length;
    }

    Direction direction(int cell) {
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
        return Math.hypot(direction.u(), direction.v()) < Geometry.MOST_SINE;
    }

    /** Returns cells × columns for a signal of antennas × columns. */
    ComplexMatrix steer(ComplexMatrix signal) {
        int rows = panel.vertical();
        List<ComplexMatrix> byColumn = IntStream.range(0, panel.horizontal())
                .mapToObj(i -> vertical.times(signal.selectRows(
                        IntStream.range(i * rows, (i + 1) * rows).toArray())))
                .toList();
        List<ComplexMatrix> byV = IntStream.range(0, vs.length)
                .mapToObj(j -> horizontal.times(new ComplexMatrix(
                        byColumn.size(), signal.columns(), i -> byColumn.get(i).row(j))))
                .toList();
        return new ComplexMatrix(
                size(), signal.columns(), cell -> byV.get(cell / us.length).row(cell % us.length));
    }
}
