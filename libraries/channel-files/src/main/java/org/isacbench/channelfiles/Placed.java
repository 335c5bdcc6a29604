package org.isacbench.channelfiles;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Position;

/** Positions whose axes have been matched with those of a channel. */
record Placed(PositionArray array, Axes axes) {
    private static final List<List<Axis>> USER_ORDERS = List.of(
            List.of(Axis.TIME),
            List.of(Axis.DROP),
            List.of(Axis.USER, Axis.TIME),
            List.of(Axis.USER, Axis.DROP),
            List.of(Axis.DROP, Axis.USER),
            List.of(Axis.TIME, Axis.USER),
            List.of(Axis.STATION, Axis.USER));

    /**
     * Matches the users' positions, of which each user needs its own.
     *
     * @param joined whether the channel's first axis runs over the elements of a struct or cell array
     * @param anyOrder whether their axes may be others than the plain ones, as a track's are
     */
    static Optional<Placed> users(PositionArray array, Axes channel, boolean joined, boolean anyOrder) {
        return Stream.concat(Stream.of(array.plainRoles()), anyOrder ? USER_ORDERS.stream() : Stream.empty())
                .filter(roles -> roles.size() == array.shape().size())
                .filter(roles -> !(joined && array.joined())
                        || roles.get(0) == channel.roles().get(0))
                .map(roles -> new Axes(array.shape(), roles))
                .filter(axes -> axes.length(Axis.USER) == channel.length(Axis.USER))
                .filter(axes -> axes.significant().within(channel))
                .findFirst()
                .map(axes -> new Placed(array, axes));
    }

    /** Matches the base stations' positions. They may list stations for which the channel has no axis. */
    static Placed stations(PositionArray array, Axes channel) {
        List<Axis> plain = array.plainRoles().stream()
                .map(role -> role == Axis.USER ? Axis.STATION : role)
                .toList();
        List<List<Axis>> orders = new ArrayList<>(List.of(plain));
        if (array.joined()) {
            Axis first = channel.roles().get(0);
            orders.addAll(
                    0,
                    List.of(
                            List.of(first),
                            List.of(first, Axis.STATION),
                            List.of(first, Axis.TIME),
                            List.of(first, Axis.DROP)));
        } else if (Set.copyOf(array.points()).size() < array.points().size()) {
            // No list of stations has one twice, unless they are sectors, which have an axis.
            orders.addAll(List.of(List.of(Axis.USER), List.of(Axis.TIME), List.of(Axis.DROP)));
        }
        return new Placed(
                array,
                orders.stream()
                        .filter(roles -> roles.size() == array.shape().size())
                        .map(roles -> new Axes(array.shape(), roles))
                        .filter(axes -> axes.within(channel))
                        .findFirst()
                        .orElse(new Axes(array.shape(), plain)));
    }

    Position at(Map<Axis, Integer> indices) {
        return array.points().get(axes.offset(indices));
    }

    /** Returns the positions of some entries of the user axis. */
    List<Position> at(Map<Axis, Integer> indices, int[] users) {
        int start = axes.offset(indices);
        int stride = axes.stride(Axis.USER);
        return IntStream.of(users)
                .mapToObj(user -> array.points().get(start + user * stride))
                .toList();
    }
}
