package org.isacbench.channels.targets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;

/** Draws what the lists leave open of each target, again and again until it is within the limits and apart from the others. */
final class TargetPlacement {
    private static final String SECTOR = "sector";
    private static final Parameter<Integer> COUNT =
            Parameter.integer("targets", 4, 0, 1000, "Targets in a frame; a list of theirs sets it too");
    private static final Parameter<String> PLACEMENT = Parameter.choice(
            "placement",
            List.of("uniform", SECTOR),
            "Uniform in range, speed and angles; or over a sector's ground and heights, in level flight");
    private static final Parameter<Double> MAX_AZIMUTH =
            Parameter.real("max_azimuth_deg", 60, 0, 90, "Largest azimuth of a drawn target, to either side");
    private static final Parameter<Double> MAX_ELEVATION = Parameter.real(
                    "max_elevation_deg", 30, 0, 90, "Largest elevation of a drawn target, up or down")
            .defaultWhen(PLACEMENT, SECTOR, 90.0);
    private static final Parameter<Double> MIN_SEPARATION = Parameter.real(
            "min_separation_cells",
            2,
            0,
            1e4,
            "Least distance between drawn targets, in resolution cells over all axes");
    private static final Parameter<Double> POWER_SPREAD = Parameter.real(
            "power_spread_db", 0, 0, 150, "Each target is stronger than the usual one by a uniform draw up to this");
    private static final Parameter<Double> SECTOR_RADIUS =
            Parameter.real("sector_radius_m", 289, 1, 1e6, "With placement: sector, its radius on the ground");
    private static final Parameter<List<Double>> HEIGHTS = Parameter.reals(
            "sector_heights_m",
            List.of(25.0, 300.0),
            "With placement: sector, the lowest and highest above the ground");
    private static final Parameter<List<Double>> RANGES =
            Parameter.reals("target_ranges_m", List.of(), "Each target's range: half its path from the first user");
    private static final Parameter<List<Double>> SPEEDS =
            Parameter.reals("target_speeds_mps", List.of(), "The rate at which each of those ranges grows");
    private static final Parameter<List<Double>> AZIMUTHS =
            Parameter.reals("target_azimuths_deg", List.of(), "Each target's azimuth, from boresight towards +y");
    private static final Parameter<List<Double>> ELEVATIONS =
            Parameter.reals("target_elevations_deg", List.of(), "Each target's elevation above the array's level");
    private static final Parameter<List<Double>> POWERS =
            Parameter.reals("target_powers_db", List.of(), "Each target's strength over that of the usual one");
    private static final List<Parameter<List<Double>>> LISTS = List.of(RANGES, SPEEDS, AZIMUTHS, ELEVATIONS, POWERS);

    static final List<Parameter<?>> PARAMETERS = Stream.<Parameter<?>>concat(
                    Stream.of(
                            COUNT,
                            PLACEMENT,
                            MAX_AZIMUTH,
                            MAX_ELEVATION,
                            MIN_SEPARATION,
                            POWER_SPREAD,
                            SECTOR_RADIUS,
                            HEIGHTS),
                    LISTS.stream())
            .toList();

    private static final int MAX_DRAWS = 10_000;
    /** Drawn targets keep to this share of the way to an upper limit, so that a search does not clip their errors. */
    private static final double INSIDE = 0.95;
    /** A default limit is this many times the farthest or fastest target that is asked for. */
    private static final double HEADROOM = 1.2;

    private final Settings settings;
    private final boolean sector;
    private final int count;
    private final double panelHeightM;

    TargetPlacement(Settings settings) {
        this.settings = settings;
        sector = settings.get(PLACEMENT).equals(SECTOR);
        panelHeightM = settings.get(LinkBudget.PANEL_HEIGHT);
        if (sector) {
            IdleKeys.refuse(settings, List.of(RANGES, SPEEDS, AZIMUTHS, ELEVATIONS), "placement: uniform");
        } else {
            IdleKeys.refuse(settings, List.of(SECTOR_RADIUS, HEIGHTS), "placement: sector");
        }
        List<Double> heightsM = settings.get(HEIGHTS);
        if (heightsM.size() != 2 || heightsM.get(0) < 0 || heightsM.get(1) < heightsM.get(0)) {
            throw new InvalidInputException(
                    "sector_heights_m must be the lowest and the highest, from 0, such as [25, 300], not " + heightsM);
        }
        count = count(settings);
        requireWithin(RANGES, 1e-3, 1e7);
        requireWithin(SPEEDS, -1e5, 1e5);
        requireWithin(AZIMUTHS, -90, 90);
        requireWithin(ELEVATIONS, -90, 90);
        requireWithin(POWERS, -300, 300);
    }

    private static int count(Settings settings) {
        int count = settings.get(COUNT);
        String source = count == COUNT.defaultValue() ? "" : "targets is " + count;
        for (Parameter<List<Double>> list : LISTS) {
            int size = settings.get(list).size();
            if (size > 0 && source.isEmpty()) {
                count = size;
                source = list.name() + " has " + size + " values";
            } else if (size > 0 && size != count) {
                throw new InvalidInputException(
                        source + " but " + list.name() + " has " + size + "; give one value for each target");
            }
        }
        return count;
    }

    private void requireWithin(Parameter<List<Double>> list, double low, double high) {
        if (settings.get(list).stream().anyMatch(value -> value < low || value > high)) {
            throw new InvalidInputException(
                    list.name() + " must have values from " + low + " to " + high + ", not " + settings.get(list));
        }
    }

    Limits.Needs needs(double farthestUserM, boolean stillPaths) {
        double riseM = settings.get(HEIGHTS).stream()
                .mapToDouble(heightM -> Math.abs(heightM - panelHeightM))
                .max()
                .orElseThrow();
        double rangeM =
                sector ? StrictMath.hypot(settings.get(SECTOR_RADIUS), riseM) + farthestUserM / 2 : largest(RANGES);
        return new Limits.Needs(farthestUserM / 2, HEADROOM * rangeM, HEADROOM * largest(SPEEDS), stillPaths);
    }

    private double largest(Parameter<List<Double>> list) {
        return settings.get(list).stream().mapToDouble(Math::abs).max().orElse(0);
    }

    List<Target> draw(List<Position> transmitters, Resolution resolution, Limits limits, RandomGenerator random) {
        // Listed targets may be as close as the user likes.
        double separation = settings.get(RANGES).isEmpty() ? settings.get(MIN_SEPARATION) : 0;
        List<Target> targets = new ArrayList<>();
        int draws = 0;
        boolean crowded = false;
        while (targets.size() < count) {
            if (draws++ == MAX_DRAWS) {
                throw new InvalidInputException(
                        crowded
                                ? "found room for only " + targets.size() + " of " + count + " targets within " + limits
                                        + "; lower targets or min_separation_cells, or widen those limits"
                                : "target " + (targets.size() + 1) + " does not fit " + limits
                                        + " on every user's path;"
                                        + " move it, or set min_range_m, max_range_m, min_speed_mps or max_speed_mps");
            }
            int index = targets.size();
            double powerDb = listed(POWERS, index, () -> 0) + settings.get(POWER_SPREAD) * random.nextDouble();
            Target target = sector
                    ? inSector(limits, powerDb, random)
                    : uniform(index, transmitters.get(0), resolution, limits, powerDb, random);
            if (isInView(target) && transmitters.stream().allMatch(from -> limits.hold(target, from))) {
                crowded = transmitters.stream()
                        .anyMatch(from -> targets.stream()
                                .anyMatch(other -> resolution.cellsApart(target, other, from) < separation));
                if (!crowded) {
                    targets.add(target);
                    draws = 0;
                }
            }
        }
        return targets;
    }

    private boolean isInView(Target target) {
        return !sector
                || Math.abs(target.position().direction().v())
                        <= StrictMath.sin(Math.toRadians(settings.get(MAX_ELEVATION)));
    }

    private Target uniform(
            int index, Position from, Resolution resolution, Limits limits, double powerDb, RandomGenerator random) {
        double rangeM = listed(RANGES, index, () -> rangeM(from, limits, random));
        if (2 * rangeM <= from.rangeM()) {
            throw new InvalidInputException("target_ranges_m has " + rangeM + ", but a range is half the path from the"
                    + " first user, so it must be over half that user's distance; raise it, or move user_centre_m");
        }
        double speedMps = listed(
                SPEEDS,
                index,
                () -> (random.nextBoolean() ? 1 : -1) * inside(limits.minSpeedMps(), limits.maxSpeedMps(), random));
        Position heading = heading(
                listed(AZIMUTHS, index, () -> angleDeg(resolution.seesAzimuth(), MAX_AZIMUTH, random)),
                listed(ELEVATIONS, index, () -> angleDeg(resolution.seesElevation(), MAX_ELEVATION, random)));
        return Target.of(from, rangeM, speedMps, heading, powerDb);
    }

    /** Returns a point that stands still, anywhere that a uniform target could be. */
    Target drawStill(Position from, Resolution resolution, Limits limits, RandomGenerator random) {
        Position heading = heading(
                angleDeg(resolution.seesAzimuth(), MAX_AZIMUTH, random),
                angleDeg(resolution.seesElevation(), MAX_ELEVATION, random));
        return Target.of(from, rangeM(from, limits, random), 0, heading, 0);
    }

    private Target inSector(Limits limits, double powerDb, RandomGenerator random) {
        Position towards = heading(angleDeg(true, MAX_AZIMUTH, random), 0);
        double groundM = settings.get(SECTOR_RADIUS) * Math.sqrt(random.nextDouble());
        List<Double> heightsM = settings.get(HEIGHTS);
        double heightM = heightsM.get(0) + (heightsM.get(1) - heightsM.get(0)) * random.nextDouble();
        Position course = heading(360 * random.nextDouble(), 0);
        double speedMps = limits.maxSpeedMps() * random.nextDouble();
        return new Target(
                new Position(groundM * towards.xM(), groundM * towards.yM(), heightM - panelHeightM),
                new Position(speedMps * course.xM(), speedMps * course.yM(), 0),
                powerDb);
    }

    private double listed(Parameter<List<Double>> list, int index, DoubleSupplier otherwise) {
        List<Double> values = settings.get(list);
        return values.isEmpty() ? otherwise.getAsDouble() : values.get(index);
    }

    private static double rangeM(Position from, Limits limits, RandomGenerator random) {
        return inside(Math.max(limits.minRangeM(), from.rangeM() / 2), limits.maxRangeM(), random);
    }

    private static double inside(double low, double high, RandomGenerator random) {
        return low + INSIDE * (high - low) * (1 - random.nextDouble());
    }

    private double angleDeg(boolean seen, Parameter<Double> limit, RandomGenerator random) {
        return seen ? settings.get(limit) * (2 * random.nextDouble() - 1) : 0;
    }

    private static Position heading(double azimuthDeg, double elevationDeg) {
        double azimuth = Math.toRadians(azimuthDeg);
        double elevation = Math.toRadians(elevationDeg);
        double level = StrictMath.cos(elevation);
        return new Position(
                level * StrictMath.cos(azimuth), level * StrictMath.sin(azimuth), StrictMath.sin(elevation));
    }
}
