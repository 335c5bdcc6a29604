package org.isacbench.channelfiles;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;

/**
 * Picks the rows of one base station from a list of paths or links, and splits them into drops.
 *
 * @param drops the rows of each
 * @param station the chosen station's place among them in their natural order
 * @param stations how many the list has; 0 if no column tells
 */
record Grouping(List<int[]> drops, int station, int stations) {
    /** The roles of the columns that group rows. */
    static final List<Role> ROLES = List.of(Role.STATION, Role.TRANSMITTER, Role.DROP, Role.TIME);

    /** Groups rows by the columns that each role has, if any. */
    static Grouping of(int rows, Map<Role, List<Labels>> columns, ReadOptions options, Consumer<String> doubts) {
        Function<List<Role>, Labels> labels = roles -> Labels.combined(
                roles.stream()
                        .flatMap(role -> columns.getOrDefault(role, List.of()).stream())
                        .toList(),
                rows);
        Labels stations = labels.apply(List.of(Role.STATION, Role.TRANSMITTER));
        List<String> names =
                stations.texts().stream().sorted(DropFiles::naturalOrder).toList();
        int station = stations.name().isEmpty() ? 0 : station(names, "'" + stations.name() + "'", options, doubts);
        Labels times = labels.apply(List.of(Role.TIME));
        if (options.time().equals("symbols") && times.texts().size() > 1) {
            throw new InvalidInputException("time: symbols needs a time axis, and '" + times.name()
                    + "' labels rows; set time to drops or first");
        }
        int[] own = IntStream.range(0, rows)
                .filter(row -> stations.text(row).equals(names.get(station)))
                .toArray();
        IntStream kept = IntStream.of(own)
                .filter(row -> !options.time().equals("first") || times.code(row) == times.code(own[0]));
        return new Grouping(
                labels.apply(List.of(Role.DROP, Role.TIME)).split(kept),
                station,
                stations.name().isEmpty() ? 0 : names.size());
    }

    /**
     * Returns the place of the station that the user names, or else 0.
     *
     * @param where names what lists the stations
     */
    static int station(List<String> names, String where, ReadOptions options, Consumer<String> doubts) {
        if (options.station().isEmpty()) {
            if (names.size() > 1) {
                doubts.accept(where + " has " + names.size()
                        + " base stations, of which only the first is used; set station to one of "
                        + Labels.few(names));
            }
            return 0;
        }
        if (!names.contains(options.station())) {
            throw new InvalidInputException("it has no base station " + NumberText.shown(options.station())
                    + "; set station to one of " + Labels.few(names));
        }
        return names.indexOf(options.station());
    }

    /** Refuses a choice of station where no column tells them apart. */
    static void requireNoChoice(ReadOptions options) {
        station(List.of("1"), "", options, doubt -> {});
    }

    /** A column that only has a likely name, such as {@code sample}, may just as well count the rows. */
    static boolean groups(RoleNames.Match match, Labels labels) {
        return match.sure() || labels.texts().size() < labels.rows();
    }
}
