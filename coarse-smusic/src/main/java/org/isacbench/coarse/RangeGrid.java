package org.isacbench.coarse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.Direction;
import org.isacbench.api.Position;
import org.isacbench.api.Region;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.PathLink;
import org.isacbench.receivers.geometry.ScatterPoint;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.pilots.DirectPath;
import org.isacbench.receivers.signal.Aperture;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.jspecify.annotations.Nullable;

/** Places grid points along a direction. */
final class RangeGrid {
    /** The spacing in delay, in delay cells: a path midway between two points keeps 3/4 of its energy. */
    private static final double SPACING_CELLS = 0.6;

    private static final int MOST_POINTS = 48;

    /** On a band so wide that the nearest points end sooner, ranges up to this detour compete for half of the places. */
    private static final double SEARCHED_DETOUR_M = 250;

    private static final int MOST_CANDIDATES = 2048;

    /** A range shares the power of this many on each side, because the users' positions are not exact. */
    private static final int SLACK = 2;

    /** A direction that leaves the region within this share of its reach only grazes it. */
    private static final double LEAST_DEPTH = 0.1;

    /** The error allowed for in a direction, in beam widths, when it is tested against the region. */
    private static final double ANGLE_MARGIN = 0.15;

    private final Observation observation;
    private final int count;
    private final double reachM;
    private @Nullable Geometry aligned;

    /** Makes a grid of so many evenly spaced ranges; or, for 0, of as many as the bandwidth resolves. */
    RangeGrid(Observation observation, int count) {
        this.observation = observation;
        this.count = count;
        reachM = Geometry.reachM(observation.frame().priors());
    }

    /** Returns the points for a direction in which these users' signals were seen. */
    CoarseEstimate.Beam beam(Direction direction, Set<Integer> users) {
        double farthest = farthestM(direction);
        return new CoarseEstimate.Beam(
                direction, count > 0 ? evenRanges(farthest, count) : resolvedRanges(direction, users, farthest), users);
    }

    /** Returns the range up to which a direction is searched. One that misses the region still has a source. */
    double farthestM(Direction direction) {
        double depth = depthM(direction);
        return depth < LEAST_DEPTH * reachM ? reachM : depth;
    }

    static List<Double> evenRanges(double farthestM, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> farthestM * (i + 0.5) / count)
                .toList();
    }

    private List<Double> resolvedRanges(Direction direction, Set<Integer> users, double farthestM) {
        Position centre = centreOf(users);
        double longest = new ScatterPoint(direction, farthestM).excessM(centre);
        double spacing = SPACING_CELLS * observation.delayCellM();
        double most = Math.max(MOST_POINTS, Math.min(MOST_CANDIDATES, SEARCHED_DETOUR_M / spacing));
        int points = (int) Math.max(1, Math.min(most, Math.ceil(longest / spacing)));
        List<Double> ranges = IntStream.range(0, points)
                .mapToObj(i -> ScatterPoint.withExcess(direction, centre, (i + 0.5) * spacing)
                        .rangeM())
                .toList();
        return points <= MOST_POINTS ? ranges : strongest(direction, users, ranges);
    }

    /** Keeps the nearest ranges, where dense channels have their weak paths, and those with the most pilot power. */
    private List<Double> strongest(Direction direction, Set<Integer> users, List<Double> ranges) {
        if (aligned == null) {
            aligned = Geometry.of(observation.frame().priors(), DirectPath.offsetsS(DirectPath.of(observation)));
        }
        Geometry geometry = aligned.withPoints(
                ranges.stream().map(range -> new ScatterPoint(direction, range)).toList());
        int size = ranges.size();
        List<DictionaryRay> rays = users.stream()
                .sorted()
                .flatMap(user -> IntStream.range(0, size).mapToObj(i -> geometry.ray(new PathLink(user, i))))
                .toList();
        Observation pilots = observation.pilotsOnly();
        ComplexVector correlation = new Dictionary(pilots, rays).correlate(SymbolPosterior.pilotsOf(pilots));
        double[] power = new double[size];
        for (int p = 0; p < rays.size(); p++) {
            for (int i = Math.max(0, p % size - SLACK); i <= Math.min(size - 1, p % size + SLACK); i++) {
                power[i] += correlation.energy(p);
            }
        }
        Arrays.fill(power, 0, MOST_POINTS / 2, Double.POSITIVE_INFINITY);
        return IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -power[i]))
                .limit(MOST_POINTS)
                .sorted()
                .map(ranges::get)
                .toList();
    }

    Position centreOf(Set<Integer> users) {
        List<Position> positions = users.stream()
                .map(observation.frame().priors().userPositions()::get)
                .toList();
        ToDoubleFunction<ToDoubleFunction<Position>> mean =
                axis -> positions.stream().mapToDouble(axis).average().orElseThrow();
        return new Position(
                mean.applyAsDouble(Position::xM), mean.applyAsDouble(Position::yM), mean.applyAsDouble(Position::zM));
    }

    /** Returns the greatest range at which a direction is in the region, or 0 if it never is. */
    private double depthM(Direction direction) {
        Aperture aperture = observation.aperture();
        double margin = ANGLE_MARGIN * Math.max(aperture.widthU(), aperture.widthV());
        Region region = observation.frame().priors().region();
        List<Double> probes = evenRanges(reachM, 128);
        return probes.stream()
                .filter(range -> region.distanceM(direction.at(range)) <= margin * range)
                .reduce(0.0, Math::max);
    }
}
