package org.isacbench.channelfiles;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.isacbench.api.Position;
import org.isacbench.arrays.Shapes;

/** Finds what groups the entries of a user axis, which may be the links of several base stations and drops. */
final class Links {
    private Links() {}

    /** Returns the labels of the links for each role that has any. */
    static Map<Role, List<Labels>> columns(AntennaChannels.Content content, Reading reading, Consumer<String> doubts) {
        int links = reading.axes().length(Axis.USER);
        Map<Role, List<Labels>> columns = new EnumMap<>(Role.class);
        content.columns()
                .forEach((role, all) -> columns.put(
                        role,
                        all.stream()
                                .filter(labels -> labels.rows() == links && links > 1)
                                .toList()));
        if (columns.getOrDefault(Role.STATION, List.of()).isEmpty()
                && reading.axes().length(Axis.STATION) == 1) {
            Optional<Labels> byPosition = reading.stations().flatMap(placed -> byPosition(placed, links));
            columns.put(
                    Role.STATION,
                    byContainer(content, reading, byPosition.isPresent(), doubts).or(() -> byPosition).stream()
                            .toList());
        }
        return columns;
    }

    private static Optional<Labels> byPosition(Placed placed, int links) {
        List<Position> points = placed.at(Map.of(), IntStream.range(0, links).toArray());
        return Optional.of(Labels.numbering(placed.array().name(), links, points::get))
                .filter(labels -> labels.texts().size() > 1);
    }

    /** QuaDRiGa returns c(receiver, transmitter[, frequency]), in which the sectors of a site share a position. */
    private static Optional<Labels> byContainer(
            AntennaChannels.Content content, Reading reading, boolean stationsDiffer, Consumer<String> doubts) {
        List<Integer> shape = content.containerShape();
        if (shape.size() < 2 || reading.axes().roles().get(0) != Axis.USER) {
            return Optional.empty();
        }
        int links = reading.axes().length(Axis.USER);
        int rows = shape.get(0);
        IntUnaryOperator row = link -> link % rows;
        IntUnaryOperator column = link -> link / rows % shape.get(1);
        Optional<Labels> users = reading.users().flatMap(placed -> byPosition(placed, links));
        for (boolean usersInRows : List.of(!reading.uplink(), reading.uplink())) {
            IntUnaryOperator user = usersInRows ? row : column;
            if (users.isEmpty() || users.get().mirrors(Labels.numbering("", links, user::applyAsInt))) {
                return Optional.of(Labels.numbering(
                        content.values().source().name(),
                        links,
                        link -> List.of((usersInRows ? column : row).applyAsInt(link), link / rows / shape.get(1))));
            }
        }
        if (!stationsDiffer) {
            doubts.accept(
                    "the " + Shapes.text(shape) + " elements of " + content.quotedName()
                            + " are all taken for users of one base station; if they are not, give each a field drop or station");
        }
        return Optional.empty();
    }
}
