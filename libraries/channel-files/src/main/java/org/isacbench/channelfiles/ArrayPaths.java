package org.isacbench.channelfiles;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Position;
import org.isacbench.arrays.Shapes;

/** Reads a path list from arrays: vectors with an entry for each path, or padded matrices of users and paths. */
final class ArrayPaths {
    private final NamedArrays arrays;
    private final ReadOptions options;
    private final Provenance provenance;
    private final List<Integer> shape;
    private final int count;
    private final LinkEnds ends;
    private final List<String> doubts = new ArrayList<>();

    ArrayPaths(NamedArrays arrays, Provenance provenance, ReadOptions options) {
        this.arrays = arrays;
        this.options = options;
        this.provenance = provenance;
        shape = arrays.array(Role.DELAY).shape();
        PathLimits.checkCount((long) Shapes.count(shape));
        count = (int) Shapes.count(shape);
        if (count == 0) {
            throw arrays.error("'" + arrays.name(Role.DELAY) + "' is empty; check the export");
        }
        List<LinkEnds> ways = LinkEnds.read(arrays, provenance, options);
        ToIntFunction<LinkEnds> users =
                way -> way.users().map(array -> array.points().size()).orElse(0);
        boolean uplink = provenance.producer() != Producer.DEEPMIMO
                && users.applyAsInt(ways.get(0)) == 1
                && users.applyAsInt(ways.get(1)) > 1;
        ends = ways.get(uplink ? 1 : 0);
    }

    StoredPaths read() {
        Map<Role, List<Labels>> groups = new EnumMap<>(Role.class);
        arrays.groupingVectors(Grouping.ROLES)
                .forEach((role, all) -> groups.put(
                        role,
                        all.stream().filter(labels -> labels.rows() == count).toList()));
        Optional<PositionArray> positions = ends.users();
        int known = positions
                .map(array -> array.plainAxes().length(Axis.USER))
                .or(() -> arrays.labels(Role.USER_ID).map(Labels::rows))
                .orElse(0);
        Labels users = arrays.names().has(Role.USER)
                ? Labels.of(arrays.name(Role.USER), column(Role.USER).re())
                : alongAxes(known, groups);
        List<Labels> unused = arrays.unusedVectors().stream()
                .filter(vector -> Shapes.count(vector.shape()) == count)
                .limit(PathRows.MAX_UNUSED)
                .map(NamedArrays::labels)
                .toList();
        PathRows rows = new PathRows(columns(), users, groups, unused, row -> "path " + (row + 1));
        int base = known > 0 && arrays.names().has(Role.USER) ? indexBase(users, known) : 1;
        List<String> ids = ids(known, base);
        List<PathList> drops = rows.drops(
                options,
                (grouping, drop) -> {
                    Optional<Position> panel = panel(grouping, drop);
                    if (known == 0) {
                        return rows.ofNamedUsers(grouping, drop, panel);
                    }
                    int[] own = grouping.drops().get(drop);
                    Site site = new Site(
                            ids,
                            positions
                                    .map(array -> usersIn(array, grouping, drop))
                                    .orElse(List.of()),
                            panel);
                    return rows.columns()
                            .assemble(site, own, i -> Integer.parseInt(users.text(own[i])) - base, rows.place());
                },
                doubts::add);
        return new StoredPaths(
                drops,
                provenance,
                arrays.frequency(Role.CARRIER),
                doubts.stream().distinct().toList());
    }

    private PathColumns columns() {
        Map<Role, Column> columns = new EnumMap<>(Role.class);
        Role.PATH_COLUMNS.stream()
                .filter(arrays.names()::has)
                .filter(role -> role != Role.DOPPLER || hasShiftForEachPath())
                .forEach(role -> columns.put(role, column(role)));
        if (provenance.producer() == Producer.DEEPMIMO && !columns.containsKey(Role.BOUNCES)) {
            DeepMimoFiles.bounces(arrays, count).ifPresent(bounces -> columns.put(Role.BOUNCES, bounces));
        }
        if (arrays.names().has(Role.POINTS)) {
            addPoints(columns);
        }
        return new PathColumns(columns, arrays.names(), options);
    }

    /** A single number of that name is more likely the scene's limit. */
    private boolean hasShiftForEachPath() {
        if (count > 1 && Shapes.count(arrays.array(Role.DOPPLER).shape()) == 1) {
            doubts.add(
                    "'" + arrays.name(Role.DOPPLER) + "' is one number, so the paths stand still; give each its own");
            return false;
        }
        return true;
    }

    private Column column(Role role) {
        if (!Axes.squeezed(arrays.array(role).shape()).equals(Axes.squeezed(shape))) {
            throw arrays.error("'" + arrays.name(role) + "' and '" + arrays.name(Role.DELAY)
                    + "' differ in shape; give each an entry for each path");
        }
        return role == Role.GAIN ? arrays.numbers(role) : arrays.reals(role);
    }

    /** Takes each path's first point. Further points mean further bounces. */
    private void addPoints(Map<Role, Column> columns) {
        List<Integer> own = arrays.array(Role.POINTS).shape();
        Column points = arrays.reals(Role.POINTS);
        int last = own.size() - 1;
        boolean likeMatrix = Axes.squeezed(shape).size() > 1 || own.size() > 3;
        boolean xyzFirst = last >= 1 && last <= 2 && own.get(0) == 3 && (own.get(last) == count || count == 1);
        boolean xyzLast = last >= 1
                && own.get(last) == 3
                && ((last <= 2 && own.get(0) == count)
                        || (likeMatrix
                                && last >= shape.size()
                                && last <= shape.size() + 1
                                && own.subList(0, shape.size()).equals(shape)));
        if (xyzFirst == xyzLast || points.re().length == 0) {
            throw arrays.error(
                    "'" + arrays.name(Role.POINTS) + "' must be either xyz x bounce x path or path x bounce x"
                            + " xyz; reshape it, or save point_x, point_y and point_z instead");
        }
        int depth = points.re().length / (3 * count);
        int pathStride = xyzFirst ? 1 : 3 * depth;
        int bounceStride = xyzFirst ? count : 3;
        List<Role> roles = List.of(Role.POINT_X, Role.POINT_Y, Role.POINT_Z);
        for (int axis = 0; axis < 3; axis++) {
            int start = axis * (xyzFirst ? depth * count : 1);
            double[] values = IntStream.range(0, count)
                    .mapToDouble(path -> points.re()[start + path * pathStride])
                    .toArray();
            columns.put(roles.get(axis), new Column(points.source(), values, null));
        }
        double[] bounces = IntStream.range(0, count)
                .mapToDouble(path -> IntStream.range(0, depth)
                        .filter(bounce -> !Double.isNaN(points.re()[path * pathStride + bounce * bounceStride]))
                        .count())
                .map(listed -> listed == 0 ? Double.NaN : listed)
                .toArray();
        columns.putIfAbsent(Role.BOUNCES, new Column(points.source(), bounces, null));
    }

    /** Labels a matrix's entries by their indices from 1, and returns those of the users. */
    private Labels alongAxes(int users, Map<Role, List<Labels>> groups) {
        Axes axes = axes(users);
        Function<Axis, Labels> along = role -> {
            IntUnaryOperator index = axes.indexAlong(role);
            return Labels.numbering(arrays.name(Role.DELAY), count, index::applyAsInt);
        };
        Map.of(Axis.STATION, Role.STATION, Axis.DROP, Role.DROP, Axis.TIME, Role.TIME)
                .forEach((axis, role) -> {
                    if (axes.length(axis) > 1) {
                        groups.put(role, List.of(along.apply(axis)));
                    }
                });
        return along.apply(Axis.USER);
    }

    private Axes axes(int users) {
        List<Axis> allowed = List.of(Axis.DROP, Axis.TIME, Axis.STATION, Axis.USER, Axis.PATH);
        int drops =
                ends.users().map(array -> array.plainAxes().length(Axis.DROP)).orElse(1);
        List<Axis> stated = options.axes().isEmpty() && provenance.producer() == Producer.DEEPMIMO
                ? List.of(Axis.USER, Axis.PATH)
                : options.axes();
        Predicate<Axes> fits = axes -> users == 0 || axes.length(Axis.USER) == users;
        List<Axes> ways = stated.isEmpty() || !allowed.containsAll(stated)
                ? Axes.everyOrder(shape, List.of(Axis.DROP, Axis.USER, Axis.PATH)).stream()
                        .filter(axes -> axes.length(Axis.USER) == Math.max(1, users) && axes.length(Axis.DROP) == drops)
                        .filter(axes -> axes.roles().contains(Axis.PATH)
                                || count == 1
                                || (shape.size() > 1 && arrays.array(Role.DELAY).isJoined()))
                        .toList()
                : Axes.stated(shape, stated).stream()
                        .flatMap(List::stream)
                        .filter(fits)
                        .limit(1)
                        .toList();
        if (ways.size() != 1) {
            throw arrays.error("it is not clear whose each path is; set axes from " + allowed
                    + ", or save a vector 'user' with an entry for each path");
        }
        return ways.get(0);
    }

    private List<String> ids(int users, int base) {
        Labels ids = arrays.labels(Role.USER_ID).orElse(null);
        if (ids != null && (ids.rows() != users || ids.texts().size() != users)) {
            throw arrays.error("'" + ids.name() + "' must have another number for each of the " + users
                    + " users; if it has one for each path, set names: {user: " + ids.name() + "}");
        }
        return ids == null ? Site.numbered(users, base) : ids.texts();
    }

    private List<Position> usersIn(PositionArray array, Grouping grouping, int drop) {
        Axes axes = array.plainAxes();
        if (axes.length(Axis.DROP) != 1
                && axes.length(Axis.DROP) != grouping.drops().size()) {
            throw arrays.error("the users' positions are for " + axes.length(Axis.DROP) + " drops but the paths for "
                    + grouping.drops().size() + "; label the paths with a vector 'drop'");
        }
        return new Placed(array, axes)
                .at(
                        Map.of(Axis.DROP, drop),
                        IntStream.range(0, axes.length(Axis.USER)).toArray());
    }

    /** If no label tells whose the paths are, the key {@code station} says which of the listed positions holds. */
    private Optional<Position> panel(Grouping grouping, int drop) {
        Optional<PositionArray> stations = ends.stations();
        int listed = stations.filter(array -> Set.copyOf(array.points()).size() > 1)
                .map(array -> array.plainAxes().length(Axis.USER))
                .orElse(1);
        String name = stations.map(PositionArray::name).orElse("");
        if (grouping.stations() > 1
                && stations.isPresent()
                && stations.get().plainAxes().length(Axis.USER) != grouping.stations()) {
            throw arrays.error("'" + name + "' must have a position for each of the paths' " + grouping.stations()
                    + " base stations; correct it");
        }
        int station = grouping.stations() > 1 || (grouping.stations() == 1 && listed == 1)
                ? grouping.station()
                : Grouping.station(Site.numbered(listed, 1), "'" + name + "'", options, doubts::add);
        return stations.map(
                array -> new Placed(array, array.plainAxes()).at(Map.of(Axis.DROP, drop, Axis.USER, station)));
    }

    private int indexBase(Labels indices, int users) {
        List<Integer> bases = Stream.of(0, 1)
                .filter(base -> !options.indexBase().equals(base == 0 ? "one" : "zero"))
                .filter(base -> indices.texts().stream()
                        .mapToDouble(NumberText::parse)
                        .allMatch(i -> i == Math.rint(i) && i >= base && i < users + base))
                .toList();
        if (bases.size() != 1) {
            throw arrays.error("'" + indices.name() + "' "
                    + (bases.isEmpty()
                            ? "does not point into the " + users + " users; correct it, or index_base"
                            : "could count from 0 or from 1; set index_base to zero or one"));
        }
        return bases.get(0);
    }
}
