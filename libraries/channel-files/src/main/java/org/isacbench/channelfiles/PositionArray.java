package org.isacbench.channelfiles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;

/**
 * An array of points. One of its axes is x, y and z; the others are among those of the channel.
 *
 * @param shape the lengths of the other axes
 * @param points in C order
 * @param plainRoles their roles where nothing else tells: drops before users, or after them as MATLAB stacks
 * @param joined whether the first axis runs over the elements of a struct or cell array
 */
record PositionArray(String name, List<Integer> shape, List<Position> points, List<Axis> plainRoles, boolean joined) {
    private static final List<Role> ROLES =
            List.of(Role.USER_POS, Role.BS_POS, Role.RX_POS, Role.TX_POS, Role.ELEMENT_POS);

    static PositionArray given(List<Position> points) {
        return new PositionArray("user_positions_m", List.of(points.size()), points, List.of(Axis.USER), false);
    }

    static Optional<PositionArray> read(NamedArrays arrays, Role role, Provenance provenance, ReadOptions options) {
        if (!arrays.names().has(role)) {
            return Optional.empty();
        }
        JoinedArray array = arrays.array(role);
        List<Integer> shape = array.shape();
        int xyz = xyzAxis(arrays, array, provenance, options);
        List<Integer> others = new ArrayList<>(shape);
        others.remove(xyz);
        // Sionna's drops x 1 x 3 is one user in each drop.
        boolean batched = !array.isJoined() && shape.size() == 3 && xyz == 2;
        List<Integer> lengths = batched ? others : Axes.squeezed(others);
        if (shape.contains(0) || lengths.size() > 2) {
            throw misshapen(arrays, array);
        }
        List<Axis> roles = lengths.size() < 2
                ? List.of(Axis.USER).subList(0, lengths.size())
                : batched || array.isJoined() || xyz == shape.size() - 1
                        ? List.of(Axis.DROP, Axis.USER)
                        : List.of(Axis.USER, Axis.DROP);
        try {
            return Optional.of(new PositionArray(
                    array.name(), lengths, points(arrays.reals(role), array, xyz), roles, array.isJoined()));
        } catch (InvalidInputException e) {
            throw e.at("array '" + array.name() + "'");
        }
    }

    private static int xyzAxis(NamedArrays arrays, JoinedArray array, Provenance provenance, ReadOptions options) {
        List<Integer> shape = array.memberShape();
        int joinedAxes = array.isJoined() ? 1 : 0;
        if (!shape.contains(3)) {
            throw misshapen(arrays, array);
        }
        boolean first = shape.indexOf(3) == shape.lastIndexOf(3) || isXyzFirst(arrays, array, provenance, options);
        return joinedAxes + (first ? shape.indexOf(3) : shape.lastIndexOf(3));
    }

    /** Settles an array with several axes of length 3: by the key, the tool's own way, or the file's other positions. */
    private static boolean isXyzFirst(
            NamedArrays arrays, JoinedArray array, Provenance provenance, ReadOptions options) {
        List<Integer> shape = array.memberShape();
        String field = RoleNames.plainField(array.name());
        if (!options.positionAxes().equals(ReadOptions.AUTO)) {
            return options.positionAxes().equals("xyz-user");
        } else if (shape.size() == 3 && shape.get(2) == 3) {
            return false;
        } else if (provenance.producer() == Producer.QUADRIGA && field.endsWith("xposition")) {
            return true;
        } else if (provenance.producer() == Producer.DEEPMIMO && provenance.isMoreThanAHint()) {
            return false;
        }
        List<Boolean> ways = ROLES.stream()
                .flatMap(role -> arrays.all(role).stream())
                .map(other -> Axes.squeezed(other.memberShape()))
                .filter(other -> other.size() == 2 && Collections.frequency(other, 3) == 1)
                .map(other -> other.get(0) == 3)
                .distinct()
                .toList();
        if (ways.size() != 1) {
            throw arrays.error(
                    "'" + array.name()
                            + "' could have a position in each row or in each column; set position_axes to user-xyz or xyz-user");
        }
        return ways.get(0);
    }

    private static List<Position> points(Column column, JoinedArray array, int xyz) {
        double[] values = column.re();
        double metres = Quantity.LENGTH.factor(column.source().unit());
        int count = values.length / 3;
        PathLimits.checkCount(count);
        int step = array.shape().stream().skip(xyz + 1L).reduce(1, (a, b) -> a * b);
        int each = count / array.members().size();
        boolean padded = !array.filledShape().equals(Axes.squeezed(array.shape()));
        List<Position> points = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int at = i / step * 3 * step + i % step;
            // One end of a link may stand still, with a single position beside another's track.
            points.add(
                    padded && i % each > 0 && Double.isNaN(values[at])
                            ? points.get(i - 1)
                            : PathLimits.checkedPosition(
                                    metres * values[at], metres * values[at + step], metres * values[at + 2 * step]));
        }
        return points;
    }

    private static InvalidInputException misshapen(NamedArrays arrays, JoinedArray array) {
        return arrays.error("'" + array.name() + "' must be 3 x count, count x 3 or drops x count x 3; reshape it");
    }

    Axes plainAxes() {
        return new Axes(shape, plainRoles);
    }

    /** Tells whether the points are so close one after the other that they look like one user's track. */
    boolean isTrack() {
        return !joined
                && shape.size() == 1
                && points.size() > 1
                && IntStream.range(1, points.size()).allMatch(i -> points.get(i).distanceM(points.get(i - 1)) < 1);
    }
}
