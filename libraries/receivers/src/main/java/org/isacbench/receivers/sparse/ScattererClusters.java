package org.isacbench.receivers.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.Position;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.geometry.ScatterPoint;
import org.isacbench.receivers.paths.Observation;

/** Reads a list of scatterers off a model's points, of which those that the frame cannot resolve count as one. */
public final class ScattererClusters {
    private static final double UNRESOLVED_WIDTHS = 0.3;

    private ScattererClusters() {}

    /** Returns each scatterer's centre of power, strongest first. */
    public static List<Position> of(PathModel model, Observation observation) {
        double[] powers = powers(model);
        return clusters(model, observation).stream()
                .map(cluster -> {
                    double total = cluster.stream().mapToDouble(q -> powers[q]).sum();
                    ToDoubleFunction<ToDoubleFunction<Position>> mean = axis -> cluster.stream()
                            .mapToDouble(q -> powers[q]
                                    / total
                                    * axis.applyAsDouble(
                                            model.geometry().point(q).position()))
                            .sum();
                    return new Position(
                            mean.applyAsDouble(Position::xM),
                            mean.applyAsDouble(Position::yM),
                            mean.applyAsDouble(Position::zM));
                })
                .toList();
    }

    /** Returns the index of each scatterer's strongest point. */
    public static int[] distinct(PathModel model, Observation observation) {
        return clusters(model, observation).stream()
                .mapToInt(cluster -> cluster.get(0))
                .toArray();
    }

    private static double[] powers(PathModel model) {
        return Arrays.stream(model.pathsByPoint())
                .mapToDouble(paths -> model.gains().select(paths).energy())
                .toArray();
    }

    private static List<List<Integer>> clusters(PathModel model, Observation observation) {
        Geometry geometry = model.geometry();
        double[] powers = powers(model);
        List<Integer> left = new ArrayList<>(IntStream.range(0, powers.length)
                .filter(q -> powers[q] > 0 && !geometry.isEcho(q))
                .boxed()
                .toList());
        left.sort(Comparator.comparingDouble(q -> -powers[q]));
        List<List<Integer>> clusters = new ArrayList<>();
        while (!left.isEmpty()) {
            ScatterPoint strongest = geometry.point(left.get(0));
            List<Integer> cluster = left.stream()
                    .filter(q -> unresolved(strongest, geometry.point(q), geometry.user(0), observation))
                    .toList();
            clusters.add(cluster);
            left.removeAll(cluster);
        }
        return clusters;
    }

    private static boolean unresolved(ScatterPoint a, ScatterPoint b, Position user, Observation observation) {
        return observation.aperture().separation(a.direction(), b.direction()) < UNRESOLVED_WIDTHS
                && Math.abs(a.excessM(user) - b.excessM(user)) < observation.delayCellM();
    }
}
