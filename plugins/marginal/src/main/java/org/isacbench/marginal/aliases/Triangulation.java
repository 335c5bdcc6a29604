package org.isacbench.marginal.aliases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.marginal.proposals.PointGrid;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.receivers.geometry.Echo;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.PathLink;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.geometry.ScatterPoint;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.pilots.ClockWindow;

/**
 * Reads a geometry off a model's rays, whatever their sources were. Every delay of a user's points hangs on its direct
 * path. If that is weak, the search may have timed the user by a scatterer's side lobe, and no small step leads from
 * there to the truth. The rays themselves are still right: the earliest from the user's direction is its direct path,
 * and the others then meet in points.
 *
 * <p>It matters among many scatterers with a weak direct path. There the mean NMSE gains little, but fewer
 * scatterers are missed or false.
 */
public final class Triangulation {
    /** Rays this close, in beam widths and in delay cells, cannot be told from one. */
    private static final double SAME_CELLS = 0.5;
    /** A ray with less of its user's power may be noise or a side lobe, and times nothing. */
    private static final double LEAST_SHARE = 0.02;

    private final PathModel model;
    private final Observation observation;
    private final int[] directs;

    public Triangulation(PathModel model, Observation observation) {
        this.model = model;
        this.observation = observation;
        directs = IntStream.range(0, observation.users()).map(this::directOf).toArray();
    }

    /** Returns the path that is really a user's direct one. */
    private int directOf(int user) {
        int present = model.links().indexOf(new PathLink(user, PathLink.DIRECT));
        Direction toUser = model.ray(present).direction();
        ClockWindow window = ClockWindow.of(observation, user);
        double least = LEAST_SHARE * model.power(link -> link.user() == user);
        int[] candidates = Arrays.stream(model.paths(link -> link.user() == user))
                .filter(p -> model.gains().energy(p) > least
                        && window.holds(model.ray(p).delayM())
                        && observation.aperture().separation(model.ray(p).direction(), toUser) < SAME_CELLS)
                .toArray();
        double first = Arrays.stream(candidates)
                .mapToDouble(p -> model.ray(p).delayM())
                .min()
                .orElse(0);
        return Arrays.stream(candidates)
                .filter(p -> model.ray(p).delayM() < first + SAME_CELLS * observation.delayCellM())
                .boxed()
                .min(Comparator.comparingDouble(
                        p -> observation.aperture().separation(model.ray(p).direction(), toUser)))
                .orElse(present);
    }

    /** Tells whether some user's direct path is another than the model's. */
    public boolean retimes() {
        return Arrays.stream(directs).anyMatch(p -> !model.links().get(p).isDirect());
    }

    /** Returns the direct paths, and a point or else an echo for each group of rays that meet, strongest first. */
    public PathModel located() {
        double[] step = new double[model.unknowns()];
        for (int user = 0; user < directs.length; user++) {
            step[Geometry.timingOf(user)] =
                    model.ray(directs[user]).delayM() - model.geometry().directDelayM(user);
        }
        PathModel chosen = model.select(directs);
        PathModel start = new PathModel(
                model.geometry().moved(step).withPoints(List.of()),
                IntStream.range(0, directs.length)
                        .mapToObj(user -> new PathLink(user, PathLink.DIRECT))
                        .toList(),
                chosen.gains(),
                chosen.dopplers());
        List<PathModel.Birth> births = new ArrayList<>();
        IntStream.range(0, model.links().size())
                .filter(p -> p != directs[model.links().get(p).user()]
                        && !model.links().get(p).isDirect())
                .boxed()
                .sorted(Comparator.comparingDouble(p -> -model.gains().energy(p)))
                .forEach(p -> place(p, start.geometry(), births));
        return start.with(births);
    }

    private void place(int path, Geometry users, List<PathModel.Birth> births) {
        DictionaryRay ray = model.ray(path);
        int user = ray.user();
        Complex gain = model.gains().get(path);
        double excess = ray.delayM() - users.directDelayM(user);
        ToDoubleFunction<PathModel.Birth> distance = birth -> Math.hypot(
                observation.aperture().separation(birth.source().direction(), ray.direction()),
                (birth.source().excessM(users.user(user)) - excess) / observation.delayCellM());
        Optional<PathModel.Birth> met = births.stream()
                .filter(birth -> birth.source() instanceof ScatterPoint && distance.applyAsDouble(birth) < SAME_CELLS)
                .min(Comparator.comparingDouble(distance));
        if (met.isPresent()) {
            met.get().gains().merge(user, gain, Complex::plus);
            met.get().dopplersHz().putIfAbsent(user, ray.dopplerHz());
        } else if (model.gains().energy(path) > LEAST_SHARE * LEAST_SHARE * model.power(link -> link.user() == user)) {
            births.add(birth(ray, gain, excess, users));
        }
    }

    private PathModel.Birth birth(DictionaryRay ray, Complex gain, double excessM, Geometry users) {
        ScatterPoint point = ScatterPoint.withExcess(
                ray.direction(),
                users.user(ray.user()),
                Math.max(excessM, RangeAliases.LEAST_EXCESS_CELLS * observation.delayCellM()));
        if (excessM < -SAME_CELLS * observation.delayCellM() || !PointGrid.inRegion(point, observation)) {
            return new PathModel.Birth(new Echo(ray.direction(), excessM), ray.user(), gain, ray.dopplerHz());
        }
        Map<Integer, Complex> gains = new HashMap<>();
        IntStream.range(0, directs.length).forEach(user -> gains.put(user, user == ray.user() ? gain : Complex.ZERO));
        return new PathModel.Birth(point, gains, new HashMap<>(Map.of(ray.user(), ray.dopplerHz())));
    }
}
