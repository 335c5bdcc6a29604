package org.isacbench.receivers.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Indices;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.Aperture;
import org.isacbench.receivers.signal.Band;

/**
 * A geometry, the paths through it and their gains. As a vector of unknowns it is the geometry's coordinates, then the
 * real and imaginary part of each gain, then any Doppler shifts.
 */
public record PathModel(Geometry geometry, List<PathLink> links, ComplexVector gains, Dopplers dopplers) {
    /** Makes a model that does not change over the frame. */
    public PathModel(Geometry geometry, List<PathLink> links, ComplexVector gains) {
        this(geometry, links, gains, Dopplers.NONE);
    }

    /** Returns a model with each user's direct path and the points of a coarse estimate, all with zero gain. */
    public static PathModel ofGrid(Geometry users, CoarseEstimate coarse) {
        List<PathLink> links = new ArrayList<>();
        List<ScatterPoint> points = new ArrayList<>();
        for (int user = 0; user < users.users(); user++) {
            links.add(new PathLink(user, PathLink.DIRECT));
        }
        for (CoarseEstimate.Beam beam : coarse.beams()) {
            for (double range : beam.rangesM()) {
                beam.users().forEach(user -> links.add(new PathLink(user, points.size())));
                points.add(new ScatterPoint(beam.direction(), range));
            }
        }
        return new PathModel(users.withPoints(points), List.copyOf(links), new ComplexVector(links.size()));
    }

    public int unknowns() {
        return geometry.size() + 2 * links.size() + dopplers.unknowns();
    }

    /** Returns the index of the real part of a path's gain; the imaginary part follows. */
    public int gainIndex(int path) {
        return geometry.size() + 2 * path;
    }

    public int dopplerIndex(int path) {
        return geometry.size() + 2 * links.size() + path;
    }

    /** Returns the negative logarithm of the prior density of all but the gains, up to a constant. */
    public double priorCost() {
        return geometry.priorCost() + dopplers.priorCost();
    }

    public DictionaryRay ray(int path) {
        DictionaryRay still = geometry.ray(links.get(path));
        return new DictionaryRay(still.user(), still.direction(), still.delayM(), dopplers.of(path));
    }

    /** Returns the sensing matrix Φ(ξ) of Eq. (14). */
    public Dictionary dictionary(Observation observation) {
        return new Dictionary(
                observation,
                IntStream.range(0, links.size()).mapToObj(this::ray).toList());
    }

    /** Returns the paths that have a gain, in the frame's units and with phases from its first antenna and element. */
    public List<PropagationPath> propagationPaths(Observation observation) {
        Band first = observation.fullBandIn(0).select(new int[] {0});
        Aperture aperture = observation.aperture();
        return IntStream.range(0, links.size())
                .filter(p -> gains.energy(p) > 0)
                .mapToObj(p -> {
                    DictionaryRay ray = ray(p);
                    Complex gain = gains.get(p)
                            .times(first.phasors(ray.delayM(), ray.dopplerHz()).get(0))
                            .times(aperture.steer(ray.direction()).get(0))
                            .times(observation.scale());
                    return PropagationPath.of(
                                    ray.user(),
                                    ray.delayM() / Radio.SPEED_OF_LIGHT,
                                    ray.dopplerHz(),
                                    gain.re(),
                                    gain.im())
                            .withDirection(aperture.asSeen(ray.direction()));
                })
                .toList();
    }

    public PathModel withGains(ComplexVector others) {
        return new PathModel(geometry, links, others, dopplers);
    }

    public PathModel withGeometry(Geometry other) {
        return new PathModel(other, links, gains, dopplers);
    }

    public PathModel withDopplers(Dopplers others) {
        return new PathModel(geometry, links, gains, others);
    }

    /** Returns this model with a user's position, timing and direct path taken from another. */
    public PathModel withDirectPath(int user, PathModel other) {
        PathLink direct = new PathLink(user, PathLink.DIRECT);
        int here = links.indexOf(direct);
        int there = other.links.indexOf(direct);
        return new PathModel(
                geometry.withUser(user, other.geometry),
                links,
                gains.copy().set(here, other.gains.get(there)),
                dopplers.with(links.size(), p -> p == here ? other.dopplers.of(there) : dopplers.of(p)));
    }

    public PathModel moved(double[] step) {
        ComplexVector moved = gains.copy();
        for (int p = 0; p < links.size(); p++) {
            moved.add(p, new Complex(step[gainIndex(p)], step[gainIndex(p) + 1]));
        }
        return new PathModel(
                geometry.moved(step),
                links,
                moved,
                dopplers.with(links.size(), p -> dopplers.of(p) + step[dopplerIndex(p)]));
    }

    /** A source to add, with the gain and any Doppler shift of each user's path from it. */
    public record Birth(PathSource source, Map<Integer, Complex> gains, Map<Integer, Double> dopplersHz) {
        /** Makes a source with one path. */
        public Birth(PathSource source, int user, Complex gain, double dopplerHz) {
            this(source, Map.of(user, gain), Map.of(user, dopplerHz));
        }
    }

    public PathModel with(List<Birth> births) {
        List<PathSource> sources = new ArrayList<>(geometry.sources());
        List<PathLink> allLinks = new ArrayList<>(links);
        List<Complex> allGains = new ArrayList<>(
                IntStream.range(0, links.size()).mapToObj(gains::get).toList());
        List<Double> shifts =
                new ArrayList<>(Arrays.stream(dopplers.shiftsHz()).boxed().toList());
        for (Birth birth : births) {
            new TreeMap<>(birth.gains).forEach((user, gain) -> {
                allLinks.add(new PathLink(user, sources.size()));
                allGains.add(gain);
                shifts.add(birth.dopplersHz.getOrDefault(user, 0.0));
            });
            sources.add(birth.source);
        }
        return new PathModel(
                geometry.withPoints(sources),
                List.copyOf(allLinks),
                ComplexVector.of(allGains),
                dopplers.with(allLinks.size(), shifts::get));
    }

    /** Returns the indices of the paths whose links pass a test. */
    public int[] paths(Predicate<PathLink> test) {
        return IntStream.range(0, links.size())
                .filter(p -> test.test(links.get(p)))
                .toArray();
    }

    /** Returns the total power of the paths whose links pass a test. */
    public double power(Predicate<PathLink> test) {
        return gains.select(paths(test)).energy();
    }

    /** Returns the indices of the paths by each point. */
    public int[][] pathsByPoint() {
        int[] points = new int[links.size()];
        for (int p = 0; p < points.length; p++) {
            points[p] = links.get(p).point();
        }
        return Indices.byKey(points, geometry.pointCount());
    }

    /** Returns the model of some paths alone, without the points that none of them uses. */
    public PathModel select(int[] paths) {
        int[] points = pointsOf(paths);
        List<PathLink> kept = Arrays.stream(paths)
                .mapToObj(links::get)
                .map(link ->
                        link.isDirect() ? link : new PathLink(link.user(), Arrays.binarySearch(points, link.point())))
                .toList();
        return new PathModel(
                geometry.withPoints(
                        Arrays.stream(points).mapToObj(geometry::source).toList()),
                kept,
                gains.select(paths),
                dopplers.with(paths.length, i -> dopplers.of(paths[i])));
    }

    /** Returns this model with the users, points and gains of a part that {@link #select} made from these paths. */
    public PathModel updated(int[] paths, PathModel part) {
        List<PathSource> all = new ArrayList<>(geometry.sources());
        int[] points = pointsOf(paths);
        for (int i = 0; i < points.length; i++) {
            all.set(points[i], part.geometry.source(i));
        }
        return new PathModel(part.geometry.withPoints(all), links, gains.copy().setAll(paths, part.gains), dopplers);
    }

    private int[] pointsOf(int[] paths) {
        return Arrays.stream(paths)
                .map(p -> links.get(p).point())
                .filter(point -> point != PathLink.DIRECT)
                .distinct()
                .sorted()
                .toArray();
    }
}
