package org.isacbench.receivers.paths;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.signal.Aperture;

/** Remembers an observation's latest beams, since each dictionary of a search shares most of them with those before. */
final class Beams {
    /** A direction's steering vector, and its output for each received matrix that it has been applied to. */
    record Beam(ComplexVector steering, Map<ComplexMatrix, ComplexVector> outputs) {}

    private final Aperture aperture;
    private final Map<Direction, Beam> recent = new LinkedHashMap<>(64, 0.75f, true);
    private int capacity;

    Beams(Aperture aperture) {
        this.aperture = aperture;
    }

    List<Beam> toward(List<Direction> directions) {
        List<Beam> beams = new ArrayList<>(directions.size());
        for (Direction direction : directions) {
            beams.add(recent.computeIfAbsent(direction, d -> new Beam(aperture.steer(d), new IdentityHashMap<>(4))));
        }
        // Room for a dictionary, and for a trial step away from it.
        capacity = Math.max(capacity, 2 * beams.size());
        for (Iterator<Beam> eldest = recent.values().iterator(); recent.size() > capacity; eldest.remove()) {
            eldest.next();
        }
        return beams;
    }

    /** Returns beams × slots for a signal of antennas × slots. Its rows are shared, and must not be changed. */
    static ComplexMatrix outputs(List<Beam> beams, ComplexMatrix received) {
        List<Beam> fresh = new ArrayList<>(beams);
        fresh.removeIf(beam -> beam.outputs.containsKey(received));
        if (!fresh.isEmpty()) {
            ComplexMatrix outputs = ComplexMatrix.product(
                    new ComplexMatrix(fresh.size(), received.rows(), i -> fresh.get(i).steering),
                    MatrixForm.CONJUGATE,
                    received,
                    MatrixForm.PLAIN);
            for (int i = 0; i < fresh.size(); i++) {
                fresh.get(i).outputs.put(received, outputs.row(i));
            }
        }
        return new ComplexMatrix(
                beams.size(),
                received.columns(),
                i -> Objects.requireNonNull(beams.get(i).outputs.get(received)));
    }
}
