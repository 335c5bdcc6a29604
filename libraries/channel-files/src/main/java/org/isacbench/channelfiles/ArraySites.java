package org.isacbench.channelfiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;

/** Reads the positions, labels and carrier that stand beside the channels in a file of arrays. */
final class ArraySites {
    private ArraySites() {}

    static Site read(NamedArrays arrays, ReadOptions options) {
        List<List<Position>> users = options.userPositions().isEmpty()
                ? positions(arrays, Role.USER_POS, options.positionAxes())
                : List.of(options.userPositions());
        List<Position> panels = positions(arrays, Role.BS_POS, options.positionAxes()).stream()
                .map(stations -> stations.get(0))
                .toList();
        List<String> ids = ids(arrays, users.isEmpty() ? 0 : users.get(0).size());
        return new Site(ids, users, panels, arrays.frequency(Role.CARRIER));
    }

    /** Takes 0 users for as many as there are ids. */
    private static List<String> ids(NamedArrays arrays, int users) {
        if (!arrays.names().has(Role.USER_ID)) {
            return Site.numbered(users, 1);
        }
        List<String> ids = Arrays.stream(arrays.reals(Role.USER_ID).re())
                .mapToObj(id -> Site.label(Double.toString(id)))
                .toList();
        if ((users > 0 && ids.size() != users) || Set.copyOf(ids).size() != ids.size()) {
            throw arrays.error("'" + arrays.name(Role.USER_ID) + "' must have another number for each of the "
                    + (users > 0 ? users + " " : "") + "users; if it has one for each path, set names: {user: "
                    + arrays.name(Role.USER_ID) + "}");
        }
        return ids;
    }

    /** Returns a list for each drop, from an array that is 3, 3×U, U×3 or, as in Sionna, drops×U×3. */
    static List<List<Position>> positions(NamedArrays arrays, Role role, String order) {
        if (!arrays.names().has(role)) {
            return List.of();
        }
        List<Integer> shape = arrays.shape(role);
        boolean batched = shape.size() == 3 && shape.get(2) == 3 && !order.equals("xyz-user");
        List<Integer> axes = batched ? shape : Axes.squeezed(shape);
        if (axes.contains(0) || (!batched && (axes.size() > 2 || !axes.contains(3)))) {
            throw arrays.error(
                    "'" + arrays.name(role) + "' must be 3 x count, count x 3 or drops x count x 3; reshape it");
        }
        boolean square = axes.equals(List.of(3, 3));
        if (square && order.equals(ReadOptions.AUTO)) {
            throw arrays.error(
                    "'" + arrays.name(role)
                            + "' could have a position in each row or in each column; set position_axes to user-xyz or xyz-user");
        }
        boolean xyzFirst = square ? order.equals("xyz-user") : axes.get(axes.size() - 1) != 3;
        Column column = arrays.reals(role);
        double[] values = column.re();
        double metres = Quantity.LENGTH.factor(column.source().unit());
        int total = values.length / 3;
        PathLimits.checkCount(total);
        int step = xyzFirst ? total : 1;
        List<Position> all = new ArrayList<>();
        try {
            for (int i = 0; i < total; i++) {
                int at = xyzFirst ? i : 3 * i;
                all.add(PathLimits.checkedPosition(
                        metres * values[at], metres * values[at + step], metres * values[at + 2 * step]));
            }
        } catch (InvalidInputException e) {
            throw e.at("array '" + arrays.name(role) + "'");
        }
        int count = batched ? shape.get(1) : total;
        return IntStream.range(0, total / count)
                .mapToObj(drop -> all.subList(drop * count, (drop + 1) * count))
                .toList();
    }
}
