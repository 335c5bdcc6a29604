package org.isacbench.channelfiles;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a path list from arrays: vectors with an entry for each path, or padded matrices of users and paths. */
final class ArrayPaths {
    private ArrayPaths() {}

    static PathList read(NamedArrays arrays, ReadOptions options) {
        List<Integer> shape = Axes.squeezed(arrays.shape(Role.DELAY));
        PathLimits.checkCount(shape.stream().mapToLong(length -> length).reduce(1, (a, b) -> a * b));
        Map<Role, Column> columns = new EnumMap<>(Role.class);
        for (Role role : Role.PATH_COLUMNS) {
            if (arrays.names().has(role)) {
                columns.put(role, column(arrays, role, shape));
            }
        }
        int count = Objects.requireNonNull(columns.get(Role.DELAY)).re().length;
        if (arrays.names().has(Role.POINTS)) {
            addPoints(arrays, count, columns);
        }
        Site site = ArraySites.read(arrays, options);
        int[] owners;
        if (!arrays.names().has(Role.USER)) {
            owners = ownersInMatrix(arrays, shape, site.userIds().size(), count);
        } else if (site.userIds().isEmpty()) {
            Map<String, Integer> users = new LinkedHashMap<>();
            owners = Arrays.stream(column(arrays, Role.USER, shape).re())
                    .mapToInt(id -> users.computeIfAbsent(Site.label(Double.toString(id)), unused -> users.size()))
                    .toArray();
            site = new Site(List.copyOf(users.keySet()), List.of(), site.panelPositions(), site.carrierHz());
        } else {
            double[] indices = column(arrays, Role.USER, shape).re();
            int base = indexBase(arrays, indices, site.userIds().size(), options.indexBase());
            owners =
                    Arrays.stream(indices).mapToInt(index -> (int) index - base).toArray();
            if (!arrays.names().has(Role.USER_ID)) {
                site = new Site(
                        Site.numbered(site.userIds().size(), base),
                        site.userPositions(),
                        site.panelPositions(),
                        site.carrierHz());
            }
        }
        if (site.userPositions().size() > 1) {
            throw arrays.error("the users' positions are for several drops; put each path list in a file of its own");
        }
        return new PathColumns(columns, arrays.names(), options).assemble(site, owners, row -> "path " + (row + 1));
    }

    private static Column column(NamedArrays arrays, Role role, List<Integer> shape) {
        if (!Axes.squeezed(arrays.shape(role)).equals(shape)) {
            throw arrays.error("'" + arrays.name(role) + "' and '" + arrays.name(Role.DELAY)
                    + "' differ in shape; give each an entry for each path");
        }
        return role == Role.GAIN ? arrays.numbers(role) : arrays.reals(role);
    }

    /** Takes each path's first point. Further points mean further bounces. */
    private static void addPoints(NamedArrays arrays, int count, Map<Role, Column> columns) {
        List<Integer> shape = arrays.shape(Role.POINTS);
        Column points = arrays.reals(Role.POINTS);
        int last = shape.size() - 1;
        boolean xyzFirst = last >= 1 && shape.get(0) == 3 && (shape.get(last) == count || count == 1);
        boolean xyzLast = last >= 1 && shape.get(last) == 3 && shape.get(0) == count;
        if (last > 2 || xyzFirst == xyzLast || points.re().length == 0) {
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
                    .mapToDouble(path -> {
                        int at = start + path * pathStride;
                        boolean goesOn = depth > 1 && !Double.isNaN(points.re()[at + bounceStride]);
                        return goesOn && !columns.containsKey(Role.BOUNCES) ? Double.NaN : points.re()[at];
                    })
                    .toArray();
            columns.put(roles.get(axis), new Column(points.source(), values, null));
        }
    }

    private static int[] ownersInMatrix(NamedArrays arrays, List<Integer> shape, int users, int count) {
        if (users == 1 && shape.size() <= 1) {
            return new int[count];
        }
        if (shape.size() != 2 || Collections.frequency(shape, users) != 1) {
            throw arrays.error("it is not clear whose each path is; save a vector 'user' with an entry for each path");
        }
        boolean usersFirst = shape.get(0) == users;
        return IntStream.range(0, count)
                .map(row -> usersFirst ? row / shape.get(1) : row % users)
                .toArray();
    }

    private static int indexBase(NamedArrays arrays, double[] indices, int users, String stated) {
        List<Integer> bases = Stream.of(0, 1)
                .filter(base -> !stated.equals(base == 0 ? "one" : "zero"))
                .filter(base ->
                        Arrays.stream(indices).allMatch(i -> i == Math.rint(i) && i >= base && i < users + base))
                .toList();
        if (bases.size() != 1) {
            throw arrays.error("'" + arrays.name(Role.USER) + "' "
                    + (bases.isEmpty()
                            ? "does not point into the " + users + " users; correct it, or index_base"
                            : "could count from 0 or from 1; set index_base to zero or one"));
        }
        return bases.get(0);
    }
}
