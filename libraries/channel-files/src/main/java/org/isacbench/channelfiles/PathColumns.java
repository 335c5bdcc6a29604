package org.isacbench.channelfiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;

/** Turns the columns of a path list, from a CSV file or from arrays, into paths in SI units. */
final class PathColumns {
    private static final double MAX_GAIN = 1e100;
    private static final double ROUNDING_RAD = 0.01;
    private static final List<Role> USER_XYZ = List.of(Role.USER_X, Role.USER_Y, Role.USER_Z);
    private static final List<Role> PANEL_XYZ = List.of(Role.BS_X, Role.BS_Y, Role.BS_Z);
    private static final List<Role> POINT_XYZ = List.of(Role.POINT_X, Role.POINT_Y, Role.POINT_Z);

    private final Map<Role, Column> columns;
    private final Role strength;
    private final Role vertical;
    private final Map<Role, Double> factors = new EnumMap<>(Role.class);

    PathColumns(Map<Role, Column> columns, RoleNames names, ReadOptions options) {
        this.columns = columns;
        strength = preferred(names, Role.GAIN_RE, Role.GAIN, Role.POWER);
        vertical = preferred(names, Role.ZENITH, Role.ELEVATION);
        columns.forEach((role, column) ->
                factors.put(role, role.quantity().factor(column.source().unit())));
        settleAngleUnit(List.of(Role.AZIMUTH, vertical), options.angleUnit());
        if (strength != Role.GAIN_RE) {
            settleAngleUnit(List.of(Role.PHASE), options.angleUnit());
            checkStrengthUnit();
        }
    }

    /** Returns what a path list lacks, if anything. */
    static Optional<String> missing(RoleNames names) {
        if (!names.has(Role.DELAY)) {
            return Optional.of("delay");
        } else if (!names.has(Role.AZIMUTH)) {
            return Optional.of("azimuth (at the base station)");
        } else if (!names.has(Role.ZENITH) && !names.has(Role.ELEVATION)) {
            return Optional.of("zenith or elevation (at the base station)");
        } else if (names.has(Role.GAIN_RE) != names.has(Role.GAIN_IM)) {
            return Optional.of(names.has(Role.GAIN_RE) ? "gain_im" : "gain_re");
        } else if (!names.has(Role.GAIN_RE) && !names.has(Role.GAIN) && !names.has(Role.POWER)) {
            return Optional.of("gain, gain_re and gain_im, or power_db");
        }
        return Stream.of(USER_XYZ, PANEL_XYZ, POINT_XYZ)
                .filter(xyz -> xyz.stream().anyMatch(names::has))
                .flatMap(List::stream)
                .filter(role -> !names.has(role))
                .map(Role::key)
                .findFirst();
    }

    private static Role preferred(RoleNames names, Role... roles) {
        return Stream.concat(
                        Stream.of(roles).filter(names::isMapped),
                        Stream.of(roles).filter(names::has))
                .findFirst()
                .orElseThrow();
    }

    private Column column(Role role) {
        return Objects.requireNonNull(columns.get(role));
    }

    /** Values beyond 2π are degrees. Smaller ones could be either, so the user has to say. */
    private void settleAngleUnit(List<Role> roles, String stated) {
        List<Role> bare = roles.stream()
                .filter(role -> columns.containsKey(role)
                        && column(role).source().unit().isEmpty())
                .toList();
        boolean large = bare.stream()
                .flatMapToDouble(role -> Arrays.stream(column(role).re()))
                .anyMatch(angle -> Math.abs(angle) > 2 * Math.PI + ROUNDING_RAD);
        for (Role role : bare) {
            if (stated.equals(ReadOptions.AUTO) && !large) {
                throw new InvalidInputException("'" + column(role).source().name()
                        + "' could be in degrees or radians; set angle_unit, or end its name in _deg or _rad");
            }
            factors.put(role, Quantity.ANGLE.factor(stated.equals(ReadOptions.AUTO) ? "deg" : stated));
        }
    }

    private void checkStrengthUnit() {
        Column column = column(strength);
        boolean looksLikeDecibels =
                column.im() == null && Arrays.stream(column.re()).anyMatch(value -> value < -1);
        if (column.source().unit().isEmpty() && (strength == Role.POWER || looksLikeDecibels)) {
            throw new InvalidInputException("'" + column.source().name() + "' could be linear or in dB; end its name in"
                    + " _db or _linear, or set names: {" + strength.key() + "_db: "
                    + column.source().name() + "}");
        }
    }

    /**
     * Makes the list.
     *
     * @param site the users, with positions if the file has them apart from the paths
     * @param rows those of one drop
     * @param owners for each index into these, the index of the user
     * @param place names a row for messages
     */
    PathList assemble(Site site, int[] rows, IntUnaryOperator owners, IntFunction<String> place) {
        List<List<StoredPath>> paths = new ArrayList<>();
        site.userIds().forEach(id -> paths.add(new ArrayList<>(2)));
        Map<Integer, Position> users = new HashMap<>();
        Map<Integer, Position> panel = new HashMap<>();
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            int owner = owners.applyAsInt(i);
            try {
                note(users, owner, position(USER_XYZ, row), "the user");
                note(panel, 0, position(PANEL_XYZ, row), "the base station");
                path(row).ifPresent(paths.get(owner)::add);
            } catch (InvalidInputException e) {
                throw e.at(place.apply(row));
            }
        }
        Site placed = new Site(
                site.userIds(),
                users.isEmpty() ? site.userPositions() : inOrder(users, site.userIds()),
                Optional.ofNullable(panel.get(0)).or(site::panel));
        boolean phases = strength == Role.GAIN_RE || column(strength).im() != null || columns.containsKey(Role.PHASE);
        return new PathList(placed, paths, phases);
    }

    /** Returns a row's delay and direction as they are stored; nothing for padding. */
    Optional<List<Double>> course(int row) {
        return Optional.of(List.of(value(Role.DELAY, row), value(Role.AZIMUTH, row), value(vertical, row)))
                .filter(course -> course.get(0) >= 0);
    }

    private static void note(Map<Integer, Position> known, int index, Optional<Position> position, String who) {
        position.ifPresent(here -> {
            if (known.computeIfAbsent(index, unused -> here).distanceM(here) > 0.01) {
                throw new InvalidInputException(
                        who
                                + " is elsewhere than in an earlier row; tell drops and base stations apart by columns drop and station, or map these in names");
            }
        });
    }

    private static List<Position> inOrder(Map<Integer, Position> positions, List<String> ids) {
        return IntStream.range(0, ids.size())
                .mapToObj(user -> Optional.ofNullable(positions.get(user))
                        .orElseThrow(() -> new InvalidInputException("user " + NumberText.shown(ids.get(user))
                                + " has no position; give it in one of its rows")))
                .toList();
    }

    /** Returns nothing for padding: a row with no power, or with neither gain nor delay. */
    private Optional<StoredPath> path(int row) {
        if (Double.isNaN(value(strength, row)) && Double.isNaN(value(Role.DELAY, row))) {
            return Optional.empty();
        }
        double[] gain = gain(row);
        if (gain[0] == 0 && gain[1] == 0) {
            return Optional.empty();
        }
        if (!(Math.hypot(gain[0], gain[1]) < MAX_GAIN)) {
            throw new InvalidInputException(
                    "'" + column(strength).source().name() + "' gives no finite gain; check its value and its unit");
        }
        double delayS = PathLimits.checkedDelay(required(Role.DELAY, row));
        if (delayS < 0) {
            throw new InvalidInputException("the delay is negative; give the time of flight");
        }
        double zenithRad = zenithRad(row);
        int bounces = bounces(row);
        Optional<Position> point = bounces == 0 ? Optional.empty() : position(POINT_XYZ, row);
        return Optional.of(new StoredPath(
                gain[0],
                gain[1],
                delayS,
                columns.containsKey(Role.DOPPLER) ? required(Role.DOPPLER, row) : 0,
                required(Role.AZIMUTH, row),
                zenithRad,
                point.isPresent() && bounces == StoredPath.UNKNOWN ? 1 : bounces,
                point.orElse(null)));
    }

    private double zenithRad(int row) {
        double angle = required(vertical, row);
        double zenithRad = vertical == Role.ZENITH ? angle : Math.PI / 2 - angle;
        if (Math.abs(zenithRad - Math.PI / 2) > Math.PI / 2 + ROUNDING_RAD) {
            throw new InvalidInputException("'" + column(vertical).source().name() + "' is "
                    + column(vertical).re()[row]
                    + ", but a zenith is 0 to 180 degrees and an elevation -90 to 90; check its name and its unit");
        }
        return zenithRad;
    }

    private double[] gain(int row) {
        double value = column(strength).re()[row] == Double.NEGATIVE_INFINITY && inDecibels()
                ? Double.NEGATIVE_INFINITY
                : required(strength, row);
        double[] im = column(strength).im();
        if (strength == Role.GAIN_RE) {
            return new double[] {value, required(Role.GAIN_IM, row)};
        } else if (im != null) {
            return new double[] {value, im[row]};
        }
        double amplitude =
                inDecibels() ? StrictMath.pow(10, value / 20) : strength == Role.POWER ? Math.sqrt(value) : value;
        double phase = columns.containsKey(Role.PHASE) && amplitude != 0 ? required(Role.PHASE, row) : 0;
        return new double[] {amplitude * StrictMath.cos(phase), amplitude * StrictMath.sin(phase)};
    }

    private boolean inDecibels() {
        return column(strength).source().unit().startsWith("db");
    }

    private int bounces(int row) {
        double count = value(Role.BOUNCES, row);
        if (count < 0 || count > Math.floor(count)) {
            throw new InvalidInputException("the number of bounces is " + count + "; give a whole number from 0");
        }
        return Double.isNaN(count) ? StoredPath.UNKNOWN : (int) count;
    }

    private Optional<Position> position(List<Role> xyz, int row) {
        double x = value(xyz.get(0), row);
        double y = value(xyz.get(1), row);
        double z = value(xyz.get(2), row);
        return Double.isNaN(x) && Double.isNaN(y) && Double.isNaN(z)
                ? Optional.empty()
                : Optional.of(PathLimits.checkedPosition(x, y, z));
    }

    private double required(Role role, int row) {
        double value = value(role, row);
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("'" + column(role).source().name() + "' has no finite value; fill it in");
        }
        return value;
    }

    private double value(Role role, int row) {
        return columns.containsKey(role) ? column(role).re()[row] * factors.getOrDefault(role, 1.0) : Double.NaN;
    }
}
