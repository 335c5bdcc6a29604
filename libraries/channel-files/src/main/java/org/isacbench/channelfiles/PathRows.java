package org.isacbench.channelfiles;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isacbench.api.Position;

/**
 * The rows of a path list with all that labels them, from a CSV file or from arrays.
 *
 * @param users whose each row is
 * @param groups the columns of each {@linkplain Grouping#ROLES grouping role}
 * @param unused the columns that have no role
 * @param place names a row for messages
 */
record PathRows(
        PathColumns columns,
        Labels users,
        Map<Role, List<Labels>> groups,
        List<Labels> unused,
        IntFunction<String> place) {
    /** Columns without a role beyond so many, or with more labels, are not examined. */
    static final int MAX_UNUSED = 32;

    static final int MAX_LABELS = 1000;

    private static final int USERS_EXAMINED = 100;
    private static final Pattern OF_A_PATH = Pattern.compile(
            ".*(path|(?<!ar)ray|tap|cluster|los|type|kind|bounce|order|inter|refl|diffr|material|object|note|comment).*");

    /** Makes one of the drops, with its users and their positions. */
    interface Sites {
        PathList assemble(Grouping grouping, int drop);
    }

    /** Returns the drops of one base station, and adds what may have been merged to the doubts. */
    List<PathList> drops(ReadOptions options, Sites sites, Consumer<String> doubts) {
        Map<Role, List<Labels>> grouping = new EnumMap<>(groups);
        // In an uplink, tx is the user again.
        grouping.computeIfPresent(
                Role.TRANSMITTER,
                (role, all) ->
                        all.stream().filter(labels -> !labels.mirrors(users)).toList());
        Grouping chosen = Grouping.of(users.rows(), grouping, options, doubts);
        List<PathList> drops = IntStream.range(0, chosen.drops().size())
                .mapToObj(drop -> sites.assemble(chosen, drop))
                .toList();
        List<String> suspects = suspects(chosen.drops().get(0));
        if (!suspects.isEmpty()) {
            doubts.accept("each user's paths are summed over " + Labels.few(suspects)
                    + ", which has no role and may label drops, base stations or times;"
                    + " map it like names: {drop: NAME}, or remove it");
        } else if (drops.get(0).paths().stream()
                .anyMatch(paths ->
                        paths.stream().filter(path -> path.bounces() == 0).count() > 1)) {
            doubts.accept(
                    "a user has more than one direct path, so several drops or base stations may be summed; label them in a column drop or station");
        }
        return drops.stream()
                .map(list -> withPositionsOf(drops.get(0).site(), list))
                .toList();
    }

    /** Returns the drop whose users are those that its rows name. */
    PathList ofNamedUsers(Grouping grouping, int drop, Optional<Position> panel) {
        int[] rows = grouping.drops().get(drop);
        Labels own = users.of(rows);
        return columns.assemble(new Site(own.texts(), List.of(), panel), rows, own::code, place);
    }

    /** A position needs to be in only one row, even of the first drop. */
    private static PathList withPositionsOf(Site first, PathList list) {
        Site own = list.site();
        boolean inherits = own.userPositions().isEmpty() && own.userIds().equals(first.userIds());
        return new PathList(
                new Site(
                        own.userIds(),
                        inherits ? first.userPositions() : own.userPositions(),
                        own.panel().or(first::panel)),
                list.paths(),
                list.hasPhases());
    }

    /** Returns the quoted names of the unused columns that seem to split each user's rows into whole channels. */
    private List<String> suspects(int[] rows) {
        List<int[]> byUser =
                users.split(IntStream.of(rows)).stream().limit(USERS_EXAMINED).toList();
        return unused.stream()
                .filter(labels -> !describesAPath(labels))
                .filter(labels -> splitsIntoBlocks(labels, byUser) || partsTwins(labels, byUser))
                .map(labels -> "'" + labels.name() + "'")
                .toList();
    }

    static boolean describesAPath(Labels column) {
        return OF_A_PATH.matcher(Role.plain(column.name())).matches();
    }

    /** Every user has every label, in a block of rows. */
    private static boolean splitsIntoBlocks(Labels labels, List<int[]> byUser) {
        return labels.texts().size() > 1
                && byUser.stream()
                        .map(labels::of)
                        .allMatch(own -> own.texts().size() == labels.texts().size() && own.isInBlocks());
    }

    /** Many paths come again, with the same delay and direction, under another label. */
    private boolean partsTwins(Labels labels, List<int[]> byUser) {
        int twins = 0;
        int all = 0;
        for (int[] rows : byUser) {
            Map<List<Double>, Integer> firstLabels = new HashMap<>();
            for (int row : rows) {
                Optional<List<Double>> course = columns.course(row);
                all += course.isPresent() ? 1 : 0;
                twins += course.isPresent()
                                && firstLabels.computeIfAbsent(course.get(), unused -> labels.code(row))
                                        != labels.code(row)
                        ? 1
                        : 0;
            }
        }
        return twins > 0 && 10 * twins >= all;
    }
}
