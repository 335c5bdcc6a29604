package org.isacbench.baselines;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.signal.Aperture;

/**
 * Steers signals toward many directions, to find the strongest. A response is a horizontal times a vertical one, so the
 * directions in a row of a grid share the sums down the panel's columns.
 */
final class DirectionScan {
    /** Fewer directions with one v are steered faster by their whole responses. */
    private static final int LEAST_ROW = 4;

    private final Panel panel;
    private final List<Fan> rows = new ArrayList<>();
    private final ComplexMatrix vertical;
    private final Fan others;

    /** The direction and the signal's column with the most energy. */
    record Peak(Direction direction, int column, double energy) {}

    /** Directions, and their responses as rows. */
    private record Fan(List<Direction> directions, ComplexMatrix responses) {
        Optional<Peak> strongest(ComplexMatrix signal, double floor) {
            ComplexMatrix beams = ComplexMatrix.product(responses, MatrixForm.CONJUGATE, signal, MatrixForm.PLAIN);
            Peak peak = null;
            double best = floor;
            for (int b = 0; b < beams.rows(); b++) {
                ComplexVector beam = beams.row(b);
                for (int column = 0; column < beam.length(); column++) {
                    if (beam.energy(column) > best) {
                        best = beam.energy(column);
                        peak = new Peak(directions.get(b), column, best);
                    }
                }
            }
            return Optional.ofNullable(peak);
        }
    }

    DirectionScan(Aperture aperture, List<Direction> directions) {
        panel = aperture.panel();
        Map<Double, List<Direction>> byV = new LinkedHashMap<>();
        for (Direction direction : directions) {
            byV.computeIfAbsent(direction.v(), unused -> new ArrayList<>()).add(direction);
        }
        List<Direction> scattered = new ArrayList<>();
        for (List<Direction> row : byV.values()) {
            if (row.size() < LEAST_ROW) {
                scattered.addAll(row);
            } else {
                rows.add(new Fan(
                        row,
                        new ComplexMatrix(
                                row.size(),
                                panel.horizontal(),
                                b -> Aperture.line(
                                        panel.horizontal(), row.get(b).u()))));
            }
        }
        vertical = new ComplexMatrix(
                rows.size(),
                panel.vertical(),
                r -> Aperture.line(
                        panel.vertical(), rows.get(r).directions.get(0).v()));
        others = new Fan(scattered, aperture.steer(scattered));
    }

    /** Returns the peak of a signal of antennas × columns, if its energy is above a floor. */
    Optional<Peak> strongest(ComplexMatrix signal, double floor) {
        Optional<Peak> peak = others.strongest(signal, floor);
        List<ComplexMatrix> columnSums = IntStream.range(0, panel.horizontal())
                .mapToObj(i -> new ComplexMatrix(
                        panel.vertical(), signal.columns(), j -> signal.row(i * panel.vertical() + j)))
                .map(column -> ComplexMatrix.product(vertical, MatrixForm.CONJUGATE, column, MatrixForm.PLAIN))
                .toList();
        for (int r = 0; r < rows.size(); r++) {
            int row = r;
            ComplexMatrix line = new ComplexMatrix(
                    panel.horizontal(), signal.columns(), i -> columnSums.get(i).row(row));
            Optional<Peak> higher =
                    rows.get(r).strongest(line, peak.map(Peak::energy).orElse(floor));
            peak = higher.isPresent() ? higher : peak;
        }
        return peak;
    }
}
