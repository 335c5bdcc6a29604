package org.isacbench.receivers.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.receivers.paths.DictionaryRay;

/**
 * The paper's sensing parameters ξ as one immutable vector: x, y, z and timing for each user, then u, v and range for
 * each point. An {@link Echo} counts as a point, with its excess delay in place of the range.
 *
 * <p>Timing is the direct path's delay with the clock offset included, which the signal fixes far better
 * than either part. Where the offsets are known it is the offset alone, in metres, and stays fixed.
 */
public final class Geometry {
    public static final int PER_USER = 4;
    public static final int PER_POINT = 3;

    /** Points stay this far from the panel's plane, where their coordinates are singular. */
    public static final double MOST_SINE = 0.9995;

    /** An echo may have bounced many times, so its delay's prior spans the region many times over. */
    private static final double ECHO_REACHES = 30;

    private static final int TIMING = 3;
    private static final double LEAST_RANGE_M = 0.01;

    private final Priors priors;
    private final double[] coordinates;
    private final boolean[] echoes;

    /**
     * How a ray changes with the few coordinates that it depends on.
     *
     * @param coordinates their indices; the other arrays hold the derivative by each
     */
    public record Slopes(int[] coordinates, double[] u, double[] v, double[] delay) {}

    private Geometry(Priors priors, double[] coordinates, boolean[] echoes) {
        this.echoes = echoes;
        this.priors = priors;
        this.coordinates = coordinates;
    }

    /** Returns users at their prior positions, with these clock offsets and no points. */
    public static Geometry of(Priors priors, List<Double> timeOffsetsS) {
        double[] coordinates = new double[PER_USER * timeOffsetsS.size()];
        for (int k = 0; k < timeOffsetsS.size(); k++) {
            Position user = priors.userPositions().get(k);
            coordinates[PER_USER * k] = user.xM();
            coordinates[PER_USER * k + 1] = user.yM();
            coordinates[PER_USER * k + 2] = user.zM();
            coordinates[PER_USER * k + TIMING] =
                    timeOffsetsS.get(k) * Radio.SPEED_OF_LIGHT + (priors.maxTimeOffsetS() > 0 ? user.rangeM() : 0);
        }
        return new Geometry(priors, coordinates, new boolean[0]);
    }

    public Geometry withPoints(List<? extends PathSource> points) {
        boolean[] free = new boolean[points.size()];
        double[] result = Arrays.copyOf(coordinates, firstOf(points.size()));
        for (int q = 0; q < points.size(); q++) {
            result[firstOf(q)] = points.get(q).direction().u();
            result[firstOf(q) + 1] = points.get(q).direction().v();
            result[firstOf(q) + 2] = points.get(q) instanceof ScatterPoint point
                    ? point.rangeM()
                    : points.get(q).excessM(Position.ORIGIN);
            free[q] = points.get(q) instanceof Echo;
        }
        return new Geometry(priors, result, free);
    }

    /** Returns this geometry with one user's position and timing taken from another. */
    public Geometry withUser(int user, Geometry other) {
        double[] result = coordinates.clone();
        System.arraycopy(other.coordinates, PER_USER * user, result, PER_USER * user, PER_USER);
        return new Geometry(priors, result, echoes);
    }

    /** Returns this geometry moved by the first entries of a step, with its points kept in front of the panel. */
    public Geometry moved(double[] step) {
        double[] result = coordinates.clone();
        Arrays.setAll(result, i -> coordinates[i] + (isFixed(i) ? 0 : step[i]));
        for (int i = firstOf(0); i < result.length; i += PER_POINT) {
            if (isEchoAt(i)) {
                // An echo has no position to keep, and a bound on it would stall the steps of all the others.
                continue;
            }
            double shrink = Math.min(1, MOST_SINE / Math.hypot(result[i], result[i + 1]));
            result[i] *= shrink;
            result[i + 1] *= shrink;
            result[i + 2] = Math.max(result[i + 2], LEAST_RANGE_M);
        }
        return new Geometry(priors, result, echoes);
    }

    public Priors priors() {
        return priors;
    }

    public int size() {
        return coordinates.length;
    }

    public int users() {
        return priors.userPositions().size();
    }

    public int pointCount() {
        return (coordinates.length - firstOf(0)) / PER_POINT;
    }

    /** Returns the index of a point's first coordinate. */
    public int firstOf(int point) {
        return PER_USER * users() + PER_POINT * point;
    }

    /** Returns the index of a user's timing coordinate. */
    public static int timingOf(int user) {
        return PER_USER * user + TIMING;
    }

    public Position user(int user) {
        return new Position(
                coordinates[PER_USER * user], coordinates[PER_USER * user + 1], coordinates[PER_USER * user + 2]);
    }

    public boolean isEcho(int point) {
        return echoes[point];
    }

    private boolean isEchoAt(int index) {
        return echoes[(index - firstOf(0)) / PER_POINT];
    }

    public PathSource source(int point) {
        ScatterPoint asPoint = point(point);
        return echoes[point] ? new Echo(asPoint.direction(), asPoint.rangeM()) : asPoint;
    }

    public List<PathSource> sources() {
        return IntStream.range(0, pointCount()).mapToObj(this::source).toList();
    }

    /** Returns a point that is no echo. */
    public ScatterPoint point(int point) {
        int i = firstOf(point);
        return new ScatterPoint(new Direction(coordinates[i], coordinates[i + 1]), coordinates[i + 2]);
    }

    public List<ScatterPoint> points() {
        return IntStream.range(0, pointCount()).mapToObj(this::point).toList();
    }

    public List<Position> userPositions() {
        return IntStream.range(0, users()).mapToObj(this::user).toList();
    }

    public List<Double> timeOffsetsS() {
        return IntStream.range(0, users())
                .mapToObj(k -> (directDelayM(k) - user(k).rangeM()) / Radio.SPEED_OF_LIGHT)
                .toList();
    }

    public boolean hasFreeOffsets() {
        return priors.maxTimeOffsetS() > 0;
    }

    /** Returns the delay of a user's direct path, clock offset included. */
    public double directDelayM(int user) {
        return coordinates[timingOf(user)] + (hasFreeOffsets() ? 0 : user(user).rangeM());
    }

    /** Returns a path's direction and delay: Eq. (3a) if it is direct, else Eq. (3b). */
    public DictionaryRay ray(PathLink link) {
        Position user = user(link.user());
        if (link.isDirect()) {
            return new DictionaryRay(link.user(), user.direction(), directDelayM(link.user()));
        }
        PathSource point = source(link.point());
        return new DictionaryRay(link.user(), point.direction(), directDelayM(link.user()) + point.excessM(user));
    }

    public Slopes slopes(PathLink link) {
        int count = link.isDirect() ? PER_USER : PER_USER + PER_POINT;
        int[] indices = IntStream.range(0, count)
                .map(i -> i < PER_USER ? PER_USER * link.user() + i : firstOf(link.point()) + i - PER_USER)
                .toArray();
        Slopes slopes = new Slopes(indices, new double[count], new double[count], new double[count]);
        Position user = user(link.user());
        double[] outward = unitVector(Position.ORIGIN, user);
        slopes.delay[TIMING] = 1;
        for (int axis = 0; axis < 3 && !hasFreeOffsets(); axis++) {
            slopes.delay[axis] = outward[axis];
        }
        if (link.isDirect()) {
            for (int axis = 0; axis < 3; axis++) {
                slopes.u[axis] = ((axis == 1 ? 1 : 0) - outward[1] * outward[axis]) / user.rangeM();
                slopes.v[axis] = ((axis == 2 ? 1 : 0) - outward[2] * outward[axis]) / user.rangeM();
            }
        } else {
            slopes.u[PER_USER] = 1;
            slopes.v[PER_USER + 1] = 1;
            slopes.delay[PER_USER + 2] = 1;
            if (source(link.point()) instanceof ScatterPoint point) {
                addBounceSlopes(slopes, user, outward, point);
            }
        }
        for (int i = 0; i < PER_USER; i++) {
            if (isFixed(indices[i])) {
                slopes.u[i] = 0;
                slopes.v[i] = 0;
                slopes.delay[i] = 0;
            }
        }
        return slopes;
    }

    private static void addBounceSlopes(Slopes slopes, Position user, double[] outward, ScatterPoint point) {
        double[] toPoint = unitVector(user, point.position());
        double[][] jacobian = point.jacobian();
        for (int axis = 0; axis < 3; axis++) {
            slopes.delay[axis] -= toPoint[axis] + outward[axis];
            for (int c = 0; c < PER_POINT; c++) {
                slopes.delay[PER_USER + c] += toPoint[axis] * jacobian[axis][c];
            }
        }
    }

    private static double[] unitVector(Position from, Position to) {
        double distance = Math.max(from.distanceM(to), LEAST_RANGE_M);
        return new double[] {
            (to.xM() - from.xM()) / distance, (to.yM() - from.yM()) / distance, (to.zM() - from.zM()) / distance
        };
    }

    public boolean isFixed(int index) {
        return priorStd(index) == 0;
    }

    /** Returns a coordinate's distance from the mean of its Gaussian prior; 0 if it is fixed. */
    public double deviation(int index) {
        return isFixed(index) ? 0 : coordinates[index] - priorMean(index);
    }

    /** Returns the precision of a coordinate's prior; 1 if it is fixed, which keeps normal equations regular. */
    public double priorPrecision(int index) {
        double std = priorStd(index);
        return std == 0 ? 1 : 1 / (std * std);
    }

    /** Returns the negative logarithm of the prior density, up to a constant. */
    public double priorCost() {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += priorPrecision(i) * deviation(i) * deviation(i) / 2;
        }
        return sum;
    }

    private double priorMean(int index) {
        if (index >= firstOf(0)) {
            return (index - firstOf(0)) % PER_POINT == 2 ? reachM(priors) / 2 : 0;
        }
        Position user = priors.userPositions().get(index / PER_USER);
        return index % PER_USER == TIMING ? user.rangeM() : component(user, index % PER_USER);
    }

    /** The priors of points and timing are wide: they only settle what the signal leaves open. */
    private double priorStd(int index) {
        if (index >= firstOf(0)) {
            return (index - firstOf(0)) % PER_POINT == 2 ? reachM(priors) * (isEchoAt(index) ? ECHO_REACHES : 0.5) : 1;
        }
        if (index % PER_USER != TIMING) {
            return component(priors.userPositionStd(), index % PER_USER);
        }
        return hasFreeOffsets()
                ? priors.maxTimeOffsetS() * Radio.SPEED_OF_LIGHT
                        + priors.userPositionStd().rangeM()
                : 0;
    }

    private static double component(Position position, int axis) {
        return axis == 0 ? position.xM() : axis == 1 ? position.yM() : position.zM();
    }

    /** Returns the distance to the farthest user or corner of the region. */
    public static double reachM(Priors priors) {
        Position low = priors.region().low();
        Position high = priors.region().high();
        double reach = new Position(
                        Math.max(-low.xM(), high.xM()), Math.max(-low.yM(), high.yM()), Math.max(-low.zM(), high.zM()))
                .rangeM();
        for (Position user : priors.userPositions()) {
            reach = Math.max(reach, user.rangeM());
        }
        return reach;
    }
}
