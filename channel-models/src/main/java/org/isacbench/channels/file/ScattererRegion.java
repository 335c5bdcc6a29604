package org.isacbench.channels.file;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.isacbench.api.Direction;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Region;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.channelfiles.OptionalCoordinates;
import org.isacbench.channelfiles.PathList;
import org.isacbench.channelfiles.StoredPath;

/** The box in which estimators look for scatterers, the points in it that they should find, and those that they may. */
final class ScattererRegion {
    private static final Parameter<List<Double>> LOW = Parameter.reals(
            "region_low_m", List.of(), "The scatterers' box as the panel sees it; by default around it and the users");
    private static final Parameter<List<Double>> HIGH =
            Parameter.reals("region_high_m", List.of(), "The opposite corner of that box");
    private static final Parameter<Double> DETOUR = Parameter.real(
            "min_detour_m", 5, 0, 1e8, "The least extra path length of a bounce that counts as a scatterer");
    private static final Parameter<Double> MERGE = Parameter.real(
            "merge_distance_m", 5, 0, 1e8, "A bounce this near a stronger one counts as the same scatterer");
    static final List<Parameter<?>> PARAMETERS = List.of(LOW, HIGH, DETOUR, MERGE);

    private static final double LEVEL_MARGIN_M = 50;
    private static final double HEIGHT_MARGIN_M = 10;

    /** The default box is rounded outwards to this, so that it gives away no user's exact position. */
    private static final double STEP_M = 10;

    private record Bounce(Position point, double power) {}

    private final Optional<Region> stated;
    private final double minDetourM;
    private final double mergeM;

    ScattererRegion(Settings settings) {
        Optional<Position> low = OptionalCoordinates.one(settings, LOW);
        Optional<Position> high = OptionalCoordinates.one(settings, HIGH);
        if (low.isPresent() != high.isPresent()) {
            throw new InvalidInputException("region_low_m and region_high_m go together; set both or neither");
        }
        stated = low.map(corner -> new Region(corner, high.orElseThrow()));
        minDetourM = settings.get(DETOUR);
        mergeM = settings.get(MERGE);
    }

    Optional<Region> stated() {
        return stated;
    }

    Region region(List<Position> users) {
        return stated.orElseGet(() -> {
            DoubleSummaryStatistics x = span(users, Position::xM);
            DoubleSummaryStatistics y = span(users, Position::yM);
            DoubleSummaryStatistics z = span(users, Position::zM);
            return new Region(
                    new Position(0, -up(LEVEL_MARGIN_M - y.getMin()), -up(HEIGHT_MARGIN_M - z.getMin())),
                    new Position(
                            up(x.getMax() + LEVEL_MARGIN_M),
                            up(y.getMax() + LEVEL_MARGIN_M),
                            up(z.getMax() + HEIGHT_MARGIN_M)));
        });
    }

    /** Returns a scene with the points to find, and with those that are not charged. */
    Scene withTruth(Scene scene, PathList list, List<DropChannels.User> users, PanelMounting mounting) {
        List<Position> reflectors = new ArrayList<>();
        List<Position> ghosts = new ArrayList<>();
        for (DropChannels.User user : users) {
            for (StoredPath path : list.paths().get(user.index())) {
                Optional.ofNullable(path.point()).map(mounting::local).ifPresent(reflectors::add);
                equivalentPoint(path, user, mounting).ifPresent(ghosts::add);
            }
        }
        return scene.withScatterers(scatterers(list, users, mounting, scene.region()))
                .withReflectors(reflectors, ghosts);
    }

    /** Returns the point in front of the panel by which a single bounce has a path's delay and direction cosines. */
    private Optional<Position> equivalentPoint(StoredPath path, DropChannels.User user, PanelMounting mounting) {
        Position end = user.position().orElseThrow();
        double lengthM = Radio.SPEED_OF_LIGHT * (path.delayS() + user.addedDelayS());
        // A path of unknown kind may be the direct one, with a rounded delay.
        if (path.bounces() == 0 || lengthM - end.rangeM() <= (path.bounces() == StoredPath.UNKNOWN ? minDetourM : 0)) {
            return Optional.empty();
        }
        Direction direction = mounting.turned(path.heading()).direction();
        Position unit = direction.at(1);
        double alongM = unit.xM() * end.xM() + unit.yM() * end.yM() + unit.zM() * end.zM();
        return Optional.of(direction.at((lengthM * lengthM - end.rangeM() * end.rangeM()) / (2 * (lengthM - alongM))));
    }

    /** Returns the users' single bounces that an estimator could locate, strongest first. */
    private List<Position> scatterers(
            PathList list, List<DropChannels.User> users, PanelMounting mounting, Region region) {
        List<Bounce> bounces = new ArrayList<>();
        for (DropChannels.User user : users) {
            Position end = user.position().orElseThrow();
            for (StoredPath path : list.paths().get(user.index())) {
                Optional.ofNullable(path.point())
                        .filter(point -> path.isSingleBounce())
                        .map(mounting::local)
                        .filter(point -> point.xM() > 0 && region.distanceM(point) == 0)
                        .filter(point -> point.rangeM() + point.distanceM(end) - end.rangeM() >= minDetourM)
                        .ifPresent(point -> bounces.add(new Bounce(point, path.power())));
            }
        }
        bounces.sort(Comparator.comparingDouble(Bounce::power).reversed());
        List<Position> points = new ArrayList<>();
        for (Bounce bounce : bounces) {
            if (points.stream().allMatch(point -> point.distanceM(bounce.point()) > mergeM)) {
                points.add(bounce.point());
            }
        }
        return points;
    }

    /** Includes the panel. */
    private static DoubleSummaryStatistics span(List<Position> users, ToDoubleFunction<Position> axis) {
        return DoubleStream.concat(DoubleStream.of(0), users.stream().mapToDouble(axis))
                .summaryStatistics();
    }

    private static double up(double metres) {
        return STEP_M * Math.ceil(metres / STEP_M);
    }
}
