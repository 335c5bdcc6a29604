package org.isacbench.channelfiles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;

/** Taps or responses whose axes have their roles: the drops of one base station. Antennas are in the file's order. */
public final class ChannelArray {
    private final AntennaChannels.Content content;
    private final Reading reading;
    private final Axes axes;
    private final List<String> doubts;
    private final List<int[]> linksByDrop;
    private final int station;
    private final int userAntenna;
    private final int timeSteps;
    private final String time;

    ChannelArray(AntennaChannels.Content content, Reading reading, List<String> earlierDoubts) {
        this.content = content;
        this.reading = reading;
        axes = reading.axes();
        doubts = new ArrayList<>(earlierDoubts);
        ReadOptions options = content.options();
        Map<Role, List<Labels>> columns = Links.columns(content, reading, doubts::add);
        boolean stationsAreLinks =
                !columns.getOrDefault(Role.STATION, List.of()).isEmpty();
        Grouping grouping = Grouping.of(axes.length(Axis.USER), columns, options, doubts::add);
        linksByDrop = grouping.drops();
        station = stationsAreLinks ? grouping.station() : stationAlongAxis();
        Axes filled = new Axes(content.filledShape(), axes.significant().roles());
        userAntenna = userAntenna(filled.length(Axis.USER_ANTENNA));
        timeSteps = filled.length(Axis.TIME);
        time = time();
        if (!filled.within(axes)
                && Stream.of(Axis.TIME, Axis.DROP).anyMatch(role -> filled.length(role) < axes.length(role))) {
            doubts.add("the elements of " + content.quotedName()
                    + " differ in their snapshots, so only as many are used as all have");
        }
        checkRest();
    }

    private int stationAlongAxis() {
        int along = axes.length(Axis.STATION);
        Placed listed = reading.stations()
                .filter(placed ->
                        along == 1 && Set.copyOf(placed.array().points()).size() > 1)
                .orElse(null);
        return listed == null
                ? Grouping.station(Site.numbered(along, 1), content.quotedName(), content.options(), doubts::add)
                : Grouping.station(
                        Site.numbered(listed.axes().length(Axis.STATION), 1),
                        "'" + listed.array().name() + "'",
                        content.options(),
                        doubts::add);
    }

    private int userAntenna(int count) {
        int chosen = content.options().userAntenna();
        if (chosen > count) {
            throw new InvalidInputException(
                    "user_antenna is " + chosen + " but the users have " + count + "; lower it");
        }
        if (chosen == 0 && axes.length(Axis.USER_ANTENNA) > 1) {
            doubts.add("users have " + axes.length(Axis.USER_ANTENNA) + " antennas in " + content.quotedName()
                    + ", of which only the first is used; choose with user_antenna");
        }
        return Math.max(0, chosen - 1);
    }

    /** Snapshots along a track are far apart, and Sionna's time steps one symbol. */
    private String time() {
        String stated = content.options().time();
        if (!stated.equals(ReadOptions.AUTO)) {
            return stated;
        } else if (reading.usersMove() || content.provenance().producer() == Producer.QUADRIGA) {
            return "drops";
        } else if (timeSteps > 1) {
            doubts.add(content.quotedName() + " has " + timeSteps
                    + " time steps, of which only the first is used; set time to symbols, drops or first");
        }
        return "first";
    }

    private void checkRest() {
        if (axes.significant().roles().contains(Axis.OTHER)) {
            doubts.add(
                    "of each axis of " + content.quotedName() + " that is called other, only the first entry is used");
        }
        if (content.values().im() == null) {
            doubts.add(content.quotedName()
                    + " is real; if it holds magnitudes, or the two parts along an axis, save the complex values");
        }
        reading.grid()
                .filter(grid -> grid.nulls() > 0)
                .ifPresent(grid -> doubts.add(grid.nulls() + " of its " + grid.size()
                        + " subcarriers are null, and are filled in from their neighbours, so the truth there is made up"
                        + (grid.withoutGuards().size() < grid.size()
                                ? "; to leave out those at the edges, set the scenario's subcarriers to "
                                        + grid.withoutGuards().size()
                                : "")));
        content.calibration()
                .filter(factors -> factors.re().length != antennas())
                .ifPresent(factors -> {
                    throw new InvalidInputException("'" + factors.source().name() + "' has " + factors.re().length
                            + " values for " + antennas() + " antennas; give one for each");
                });
        List<Position> users = drop(0).site().userPositions();
        if (Set.copyOf(users).size() <= users.size() / 2 && !users.isEmpty()) {
            List<String> vectors = content.otherVectors().entrySet().stream()
                    .filter(vector -> vector.getValue() == axes.length(Axis.USER))
                    .map(vector -> "'" + vector.getKey() + "'")
                    .toList();
            doubts.add("its " + users.size() + " users share "
                    + Set.copyOf(users).size() + " positions, so one may be there for several drops or base stations"
                    + (vectors.isEmpty() ? "" : ", which " + Labels.few(vectors) + " may label")
                    + "; map such a vector like names: {drop: NAME, station: NAME}");
        }
    }

    /** Returns what a run should warn of. */
    public List<String> doubts() {
        return Collections.unmodifiableList(doubts);
    }

    /** Tells whether there are taps with delays, and not subcarriers. */
    public boolean hasTaps() {
        return reading.delays().isPresent();
    }

    public int antennas() {
        return axes.length(Axis.ANTENNA);
    }

    public int drops() {
        return linksByDrop.size() * axisDrops() * (time.equals("drops") ? timeSteps : 1);
    }

    private int axisDrops() {
        return new Axes(content.filledShape(), axes.significant().roles()).length(Axis.DROP);
    }

    /** Returns how many time steps there are, if they are to be the frame's symbols. */
    public OptionalInt symbols() {
        return time.equals("symbols") ? OptionalInt.of(timeSteps) : OptionalInt.empty();
    }

    /** Returns one of the {@link #drops}. Time steps run slowest, since neighbours in time are the most alike. */
    public ArrayDrop drop(int index) {
        int[] links = linksByDrop.get(index % linksByDrop.size());
        int rest = index / linksByDrop.size();
        Map<Axis, Integer> place = Map.of(
                Axis.DROP,
                rest % axisDrops(),
                Axis.TIME,
                rest / axisDrops(),
                Axis.STATION,
                station,
                Axis.USER_ANTENNA,
                userAntenna);
        List<String> ids =
                content.userIds().map(all -> all.of(links).texts()).orElseGet(() -> Site.numbered(links.length, 1));
        if (ids.size() < links.length) {
            String name = content.userIds().orElseThrow().name();
            throw new InvalidInputException("'" + name + "' must have another number for each of a drop's "
                    + links.length + " users; correct it");
        }
        Site site = new Site(
                ids,
                reading.users().map(users -> users.at(place, links)).orElse(List.of()),
                reading.stations()
                        .map(stations ->
                                stations.at(place, new int[] {links[0]}).get(0)));
        return new ArrayDrop(content, reading, site, place, links);
    }
}
