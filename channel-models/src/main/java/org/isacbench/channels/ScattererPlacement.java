package org.isacbench.channels;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.isacbench.api.Direction;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Region;
import org.isacbench.api.Settings;

/** Places scatterers uniformly in a box, redrawing those that no estimator could locate or tell apart. */
final class ScattererPlacement {
    private static final Parameter<Integer> COUNT =
            Parameter.integer("scatterers", 6, 0, 1000, "Point scatterers, shared by all users");
    private static final Parameter<List<Double>> LOW =
            Parameter.reals("region_low_m", List.of(0.0, -50.0, 0.0), "Low corner of the scatterers' box");
    private static final Parameter<List<Double>> HIGH =
            Parameter.reals("region_high_m", List.of(100.0, 50.0, 10.0), "High corner of the scatterers' box");
    private static final Parameter<Double> MIN_RANGE =
            Parameter.real("min_range_m", 10, 0, 1e5, "Least distance of a scatterer from the panel");
    private static final Parameter<Double> MAX_ANGLE =
            Parameter.real("max_angle_deg", 60, 0, 90, "Largest angle of a scatterer from boresight");
    private static final Parameter<Double> MIN_DETOUR = Parameter.real(
            "min_detour_m", 5, 0, 1e5, "Least extra length of a scattered path from the centre of any group's disc");
    private static final Parameter<Double> MIN_SEPARATION = Parameter.real(
            "min_separation", 0.1, 0, 2, "Least distance between two scatterers in direction cosines (u, v)");
    static final List<Parameter<?>> PARAMETERS =
            List.of(COUNT, LOW, HIGH, MIN_RANGE, MAX_ANGLE, MIN_DETOUR, MIN_SEPARATION);
    private static final int MAX_DRAWS = 100_000;

    private final int count;
    private final Region region;
    private final double minRangeM;
    private final double minCosine;
    private final double minDetourM;
    private final double minSeparation;

    ScattererPlacement(Settings settings) {
        count = settings.get(COUNT);
        region = new Region(Coordinates.of(settings, LOW), Coordinates.of(settings, HIGH));
        minRangeM = settings.get(MIN_RANGE);
        minCosine = StrictMath.cos(Math.toRadians(settings.get(MAX_ANGLE)));
        minDetourM = settings.get(MIN_DETOUR);
        minSeparation = settings.get(MIN_SEPARATION);
    }

    Region region() {
        return region;
    }

    List<Position> draw(List<Position> groupCentres, RandomGenerator random) {
        List<Position> points = new ArrayList<>();
        while (points.size() < count) {
            points.add(drawOne(points, groupCentres, random));
        }
        return points;
    }

    private Position drawOne(List<Position> earlier, List<Position> groupCentres, RandomGenerator random) {
        Position low = region.low();
        Position high = region.high();
        boolean crowded = false;
        for (int draw = 0; draw < MAX_DRAWS; draw++) {
            Position point = new Position(
                    between(low.xM(), high.xM(), random),
                    between(low.yM(), high.yM(), random),
                    between(low.zM(), high.zM(), random));
            if (isLocatable(point, groupCentres)) {
                if (isApart(point.direction(), earlier)) {
                    return point;
                }
                crowded = true;
            }
        }
        throw new InvalidInputException("found room for only " + earlier.size() + " of " + count + " scatterers; "
                + (crowded ? "lower scatterers or min_separation" : "relax min_range_m, max_angle_deg or min_detour_m")
                + ", or widen region_low_m and region_high_m");
    }

    private boolean isLocatable(Position point, List<Position> groupCentres) {
        double range = point.rangeM();
        return range >= minRangeM
                && point.xM() >= range * minCosine
                && groupCentres.stream()
                        .allMatch(centre -> range + point.distanceM(centre) - centre.rangeM() >= minDetourM);
    }

    private boolean isApart(Direction direction, List<Position> others) {
        return others.stream()
                .map(Position::direction)
                .allMatch(other ->
                        StrictMath.hypot(other.u() - direction.u(), other.v() - direction.v()) >= minSeparation);
    }

    /** Unlike the generator's bounded draw, this allows a flat box. */
    private static double between(double low, double high, RandomGenerator random) {
        return low + (high - low) * random.nextDouble();
    }
}
