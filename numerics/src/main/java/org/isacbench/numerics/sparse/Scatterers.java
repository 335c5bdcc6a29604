package org.isacbench.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.Position;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.geometry.Point;
import org.isacbench.numerics.signal.Observation;

/** Reads a list of scatterers off a model's points. */
final class Scatterers {
    private static final double UNRESOLVED_WIDTHS = 0.3;

    private Scatterers() {}

    /** Returns the points, strongest first, with those that the frame cannot resolve joined at their centre of power. */
    static List<Position> of(PathModel model, Observation observation) {
        double[] powers = Arrays.stream(model.pathsByPoint())
                .mapToDouble(paths -> model.gains().select(paths).energy())
                .toArray();
        List<Integer> left = new ArrayList<>(IntStream.range(0, powers.length)
                .filter(q -> powers[q] > 0)
                .boxed()
                .toList());
        left.sort(Comparator.comparingDouble(q -> -powers[q]));
        List<Position> scatterers = new ArrayList<>();
        while (!left.isEmpty()) {
            Point strongest = model.geometry().point(left.get(0));
            List<Integer> cluster = left.stream()
                    .filter(q -> unresolved(
                            strongest,
                            model.geometry().point(q),
                            model.geometry().user(0),
                            observation))
                    .toList();
            double total = cluster.stream().mapToDouble(q -> powers[q]).sum();
            ToDoubleFunction<ToDoubleFunction<Position>> mean = axis -> cluster.stream()
                    .mapToDouble(q -> powers[q]
                            / total
                            * axis.applyAsDouble(model.geometry().point(q).position()))
                    .sum();
            scatterers.add(new Position(
                    mean.applyAsDouble(Position::xM),
                    mean.applyAsDouble(Position::yM),
                    mean.applyAsDouble(Position::zM)));
            left.removeAll(cluster);
        }
        return scatterers;
    }

    private static boolean unresolved(Point a, Point b, Position user, Observation observation) {
        return observation.aperture().separation(a.direction(), b.direction()) < UNRESOLVED_WIDTHS
                && Math.abs(a.excessM(user) - b.excessM(user)) < observation.delayCellM();
    }
}
