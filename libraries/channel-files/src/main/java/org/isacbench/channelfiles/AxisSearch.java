package org.isacbench.channelfiles;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds the roles of the axes of taps or a response. It asks its sources in turn, and the first that has a reading
 * which fits decides: the key {@code axes}; the producer's own order, if the array has not been squeezed; the lengths;
 * and the producer's order again.
 */
final class AxisSearch {
    /** Stands for a length that only the array can tell. */
    static final int ANY = 0;

    private static final String BY_LENGTHS = "by their lengths";

    /** What the scenario has. */
    record Wanted(int antennas, int subcarriers, int users) {}

    /** Roles that have not yet been held against the scenario and the other arrays. */
    private record Candidate(Axes axes, Axis entry, boolean uplink) {}

    private final AntennaChannels.Content content;
    private final Wanted wanted;

    AxisSearch(AntennaChannels.Content content, Wanted wanted) {
        this.content = content;
        this.wanted = wanted;
    }

    /** Returns the different readings of the first source that has any, likeliest first. */
    List<Reading> readings(Consumer<String> doubts) {
        if (!content.options().axes().isEmpty()) {
            return stated();
        }
        Producer producer = content.provenance().producer();
        List<Reading> own =
                content.provenance().isMoreThanAHint() && isWhole() ? inOrderOf(producer, mayHaveTracks()) : List.of();
        // A track may stand in for the users that a scenario needs and the producer's order lacks.
        boolean tooFew =
                own.size() == 1 && own.get(0).usersMove() && own.get(0).axes().length(Axis.USER) < wanted.users();
        if (!own.isEmpty() && !tooFew && own.stream().noneMatch(this::mayHidePaths)) {
            return own;
        }
        List<Reading> byLengths = byLengths();
        if (byLengths.size() == 1 && producer == Producer.QUADRIGA) {
            byLengths
                    .get(0)
                    .users()
                    .map(Placed::array)
                    .filter(users -> tooFew || users.isTrack())
                    .ifPresent(
                            users -> doubts.accept(
                                    "each position in '" + users.name()
                                            + "' is taken for a user, but they may be the snapshots of one track; set axes, with user or time for that axis"));
        }
        return byLengths.isEmpty()
                ? inOrderOf(producer == Producer.GENERIC && isWhole() ? Producer.QUADRIGA : producer, true)
                : byLengths;
    }

    /** Taps seldom have one path, so an axis that nothing else explains is more likely theirs if the lengths allow it. */
    private boolean mayHidePaths(Reading reading) {
        ReadOptions options = content.options();
        boolean explained = isConfirmed(reading, Axis.DROP, reading.users())
                && (isConfirmed(reading, Axis.STATION, reading.stations())
                        || !options.station().isEmpty())
                && (reading.axes().length(Axis.USER_ANTENNA) == 1 || options.userAntenna() > 0);
        return reading.delays().isPresent()
                && reading.axes().length(Axis.PATH) == 1
                && !explained
                && options.format().equals(ReadOptions.AUTO);
    }

    private List<Reading> stated() {
        List<Axis> roles = content.options().axes();
        Axis entry =
                content.entries().contains(Axis.PATH) && !roles.contains(Axis.SUBCARRIER) ? Axis.PATH : Axis.SUBCARRIER;
        return first(Axes.stated(content.shape(), roles).stream()
                .map(ways -> () ->
                        fitting(ways.stream().map(axes -> new Candidate(axes, entry, false)), true, "as axes says")));
    }

    /** Tells whether the array looks as a producer wrote it. People who rearrange one squeeze out its axes of length 1. */
    private boolean isWhole() {
        List<Integer> shape = content.memberShape();
        Producer producer = content.provenance().producer();
        return shape.subList(0, Math.max(0, shape.size() - 1)).contains(1)
                || (producer != Producer.GENERIC && shape.size() >= (producer == Producer.SIONNA ? 6 : 4));
    }

    /** Under the name user_pos, 3 x count has always been users. */
    private boolean mayHaveTracks() {
        return content.joined()
                || !content.options().format().equals(ReadOptions.AUTO)
                || content.ends()
                        .get(0)
                        .users()
                        .filter(users -> RoleNames.plainField(users.name()).matches("[rt]x.*"))
                        .isPresent();
    }

    private List<Reading> inOrderOf(Producer producer, boolean anyPositions) {
        String basis = "in the order of " + producer.title();
        // Sionna's delays have an even number of axes if there is a batch.
        boolean batchIsLikely = content.delayRank() % 2 == 0;
        return first(content.entries().stream()
                .flatMap(entry -> Stream.of(batchIsLikely, !batchIsLikely)
                        .map(batch -> () -> fitting(
                                producer.orders(entry).stream()
                                        .filter(order -> entry == Axis.SUBCARRIER
                                                ? batch == batchIsLikely
                                                : order.roles().contains(Axis.DROP) == batch)
                                        .filter(order -> content.dropsLastAxes()
                                                || content.memberShape().size()
                                                        >= order.roles().size() - 1
                                                || producer != Producer.SIONNA)
                                        .map(order ->
                                                content.joined() ? order.after(firstUnused(order.roles())) : order)
                                        .flatMap(order -> Axes.inOrder(content.shape(), order.roles()).stream()
                                                .map(axes -> new Candidate(axes, entry, order.uplink()))),
                                anyPositions,
                                basis))));
    }

    private static Axis firstUnused(List<Axis> roles) {
        return Stream.of(Axis.USER, Axis.DROP, Axis.OTHER)
                .filter(role -> !roles.contains(role))
                .findFirst()
                .orElseThrow();
    }

    /** An axis is the drop's or the station's only if the positions have it too. */
    private List<Reading> byLengths() {
        boolean sionnaTaps = content.provenance().producer() == Producer.SIONNA
                && content.memberShape().size() >= 6;
        return first(content.entries().stream()
                .filter(entry -> entry == Axis.SUBCARRIER || !sionnaTaps)
                .flatMap(entry -> Stream.of(
                                List.of(Axis.DROP, Axis.USER, Axis.ANTENNA, entry),
                                List.of(Axis.DROP, Axis.STATION, Axis.USER, Axis.ANTENNA, entry))
                        .map(roles -> () -> fitting(
                                Axes.everyOrder(content.shape(), roles).stream()
                                        .map(axes -> new Candidate(axes, entry, false)),
                                false,
                                BY_LENGTHS))));
    }

    private static boolean isConfirmed(Reading reading, Axis role, Optional<Placed> positions) {
        return reading.axes().length(role) == 1
                || positions
                        .filter(placed ->
                                placed.axes().length(role) == reading.axes().length(role))
                        .isPresent();
    }

    private static List<Reading> first(Stream<Supplier<List<Reading>>> sources) {
        return sources.map(Supplier::get)
                .filter(readings -> !readings.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Tries rx and tx as the order has them, and then swapped. */
    private List<Reading> fitting(Stream<Candidate> candidates, boolean anyPositions, String basis) {
        List<Candidate> all = candidates.toList();
        return first(Stream.of(false, true).map(swap -> () -> {
            Map<Axes, Reading> different = new LinkedHashMap<>();
            all.stream()
                    .flatMap(candidate -> reading(candidate, candidate.uplink() != swap, anyPositions, basis).stream())
                    .filter(reading -> !basis.equals(BY_LENGTHS)
                            || (isConfirmed(reading, Axis.DROP, reading.users())
                                    && isConfirmed(reading, Axis.STATION, reading.stations())))
                    .forEach(reading -> different.putIfAbsent(reading.axes().significant(), reading));
            return List.copyOf(different.values());
        }));
    }

    private Optional<Reading> reading(Candidate candidate, boolean uplink, boolean anyPositions, String basis) {
        Axes axes = candidate.axes();
        LinkEnds ends = content.ends().get(uplink ? 1 : 0);
        Optional<Placed> users =
                ends.users().flatMap(array -> Placed.users(array, axes, content.joined(), anyPositions));
        // Where only one end has positions, the users' are not left out to make a reading fit.
        boolean placed = users.isPresent() || (ends.users().isEmpty() && uplink == candidate.uplink());
        if (!placed
                || !has(wanted.antennas(), axes.length(Axis.ANTENNA))
                || !isFilled(axes)
                || content.userIds()
                        .filter(ids -> ids.rows() != axes.length(Axis.USER))
                        .isPresent()) {
            return Optional.empty();
        }
        Optional<Axes> delays = candidate.entry() == Axis.PATH ? delays(axes) : Optional.empty();
        Optional<SubcarrierGrid> grid = candidate.entry() == Axis.SUBCARRIER ? grid(axes) : Optional.empty();
        return delays.isEmpty() && grid.isEmpty()
                ? Optional.empty()
                : Optional.of(new Reading(
                        axes,
                        delays,
                        grid,
                        users,
                        ends.stations().map(array -> Placed.stations(array, axes)),
                        uplink,
                        basis));
    }

    /** Fields of one struct array share their first axis. */
    private Optional<Axes> delays(Axes axes) {
        boolean joined = content.joined()
                && content.delays().orElseThrow().source().name().contains(":");
        return axes.ofDelays(content.delayShape())
                .filter(delays -> !joined || delays.roles().indexOf(axes.roles().get(0)) == 0);
    }

    private Optional<SubcarrierGrid> grid(Axes axes) {
        int listed = content.frequencies().places().size();
        if (content.shape().contains(listed) && axes.length(Axis.SUBCARRIER) != listed) {
            return Optional.empty();
        }
        SubcarrierGrid grid = SubcarrierGrid.of(content.values(), axes, content.frequencies());
        return Stream.of(grid.withoutGuards(), grid)
                .filter(fit -> has(wanted.subcarriers(), fit.size()))
                .findFirst();
    }

    /** Joined elements may differ in their paths, time steps and user's antennas alone. */
    private boolean isFilled(Axes axes) {
        Axes filled = new Axes(content.filledShape(), axes.significant().roles());
        return Stream.of(Axis.ANTENNA, Axis.SUBCARRIER, Axis.USER, Axis.STATION)
                .allMatch(role -> filled.length(role) == axes.length(role));
    }

    private static boolean has(int wanted, int length) {
        return wanted == ANY || wanted == length;
    }
}
