package org.isacbench.channelfiles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.arrays.Shapes;

/** Taps or frequency responses for each antenna. Which axis is which is settled against a scenario. */
public final class AntennaChannels implements StoredChannels {
    /**
     * All that the file has, before any axis has a role.
     *
     * @param entries what the values may run over: subcarriers, paths, or either, as an {@code h} beside delays may
     * @param filledShape see {@link JoinedArray#filledShape}
     * @param containerShape that of the struct or cell array whose elements make the first axis
     * @param dropsLastAxes whether the format, as MATLAB's do, leaves out last axes of length 1
     * @param ends for a downlink, and for an uplink
     * @param columns vectors that may group the entries of the user axis, by their roles
     * @param otherVectors the lengths of the real vectors that have no role
     */
    record Content(
            Column values,
            List<Axis> entries,
            List<Integer> shape,
            List<Integer> filledShape,
            boolean joined,
            List<Integer> containerShape,
            boolean dropsLastAxes,
            Optional<Column> delays,
            List<Integer> delayShape,
            List<LinkEnds> ends,
            Optional<Labels> userIds,
            Map<Role, List<Labels>> columns,
            Map<String, Integer> otherVectors,
            Frequencies frequencies,
            Optional<Column> calibration,
            Provenance provenance,
            ReadOptions options) {
        List<Integer> memberShape() {
            return shape.subList(joined ? 1 : 0, shape.size());
        }

        int delayRank() {
            return delayShape.size() - (joined ? 1 : 0);
        }

        String quotedName() {
            return "'" + values.source().name() + "'";
        }
    }

    private final Content content;
    private final StoredElements elements;
    private final OptionalDouble carrierHz;
    private final Optional<String> calibrationName;
    private final String listing;
    private final Map<AxisSearch.Wanted, ChannelArray> arranged = new ConcurrentHashMap<>();

    AntennaChannels(NamedArrays arrays, Role role, ReadOptions options) {
        Provenance provenance = Provenance.stated(options).orElseGet(() -> Provenance.of(arrays, role));
        JoinedArray array = arrays.array(role);
        if (array.shape().contains(0)) {
            throw arrays.error("'" + array.name() + "' is empty; check the export");
        }
        List<Axis> entries = entries(arrays, role, options);
        boolean taps = entries.contains(Axis.PATH);
        if (Stream.of(Axis.PATH, Axis.SUBCARRIER)
                .anyMatch(entry -> options.axes().contains(entry) && !entries.contains(entry))) {
            throw arrays.error("axes must name a path axis for taps and a subcarrier axis for a response; correct it");
        }
        calibrationName = arrays.all(Role.CALIBRATION).stream().findFirst().map(JoinedArray::name);
        if (options.calibrate() && calibrationName.isEmpty()) {
            throw arrays.error("calibrate is set, but there is no calibration; map it like names: {calibration: NAME}");
        }
        content = new Content(
                arrays.numbers(role),
                entries,
                array.shape(),
                array.filledShape(),
                array.isJoined(),
                array.containerShape(),
                !array.file().format().startsWith("NumPy"),
                taps ? Optional.of(arrays.reals(Role.DELAY)) : Optional.empty(),
                taps ? arrays.array(Role.DELAY).shape() : List.of(),
                LinkEnds.read(arrays, provenance, options),
                arrays.labels(Role.USER_ID),
                arrays.groupingVectors(List.of(Role.STATION, Role.DROP, Role.TIME)),
                arrays.unusedVectors().stream()
                        .collect(Collectors.toMap(
                                JoinedArray::name,
                                vector -> (int) Shapes.count(vector.shape()),
                                Math::max,
                                LinkedHashMap::new)),
                entries.contains(Axis.SUBCARRIER) ? Frequencies.read(arrays) : Frequencies.NONE,
                options.calibrate() ? Optional.of(arrays.numbers(Role.CALIBRATION)) : Optional.empty(),
                provenance,
                options);
        elements = StoredElements.read(arrays, provenance, options);
        carrierHz = arrays.frequency(Role.CARRIER);
        listing = arrays.listing();
    }

    /** Sionna's examples call their taps h. */
    private static List<Axis> entries(NamedArrays arrays, Role role, ReadOptions options) {
        if (role == Role.COEFF || options.layout().equals("taps")) {
            return List.of(Axis.PATH);
        }
        List<JoinedArray> delays = arrays.all(Role.DELAY);
        if (!RoleNames.plainField(arrays.name(role)).equals("h")
                || delays.size() != 1
                || !NamedArrays.isReal(delays.get(0))
                || options.layout().equals("response")
                || arrays.names().isMapped(role)) {
            return List.of(Axis.SUBCARRIER);
        }
        return List.of(Axis.SUBCARRIER, Axis.PATH);
    }

    @Override
    public Provenance provenance() {
        return content.provenance();
    }

    @Override
    public OptionalDouble carrierHz() {
        return carrierHz;
    }

    @Override
    public long bytes() {
        return 16L * content.values().re().length
                + content.delays().map(delays -> 8L * delays.re().length).orElse(0L);
    }

    public Frequencies frequencies() {
        return content.frequencies();
    }

    /** Returns the name of a calibration that the file has and that is not applied. */
    public Optional<String> unusedCalibration() {
        return calibrationName.filter(name -> content.calibration().isEmpty());
    }

    /**
     * Returns the antennas' positions in the file's order and coordinates; none if the file has none that can be used.
     *
     * @param problems is told why stored positions cannot be used
     */
    public List<Position> elements(int antennas, Consumer<String> problems) {
        elements.problemFor(antennas).ifPresent(problems);
        return elements.positions().size() == antennas ? elements.positions() : List.of();
    }

    Content content() {
        return content;
    }

    /**
     * Returns a view by drop, user, antenna and path or subcarrier. Nothing is copied.
     *
     * @throws InvalidInputException unless exactly one reading fits the scenario
     */
    public ChannelArray arrange(Radio radio, int users) {
        return arranged.computeIfAbsent(
                new AxisSearch.Wanted(radio.panel().antennas(), radio.subcarriers(), users), wanted -> {
                    List<String> doubts = new ArrayList<>();
                    List<Reading> readings = new AxisSearch(content, wanted).readings(doubts::add);
                    if (readings.size() != 1) {
                        throw misfit(readings, wanted);
                    }
                    return new ChannelArray(content, readings.get(0), doubts);
                });
    }

    /** Returns the readings, likeliest first, where the scenario's lengths may be {@link AxisSearch#ANY}. */
    List<Reading> likelyReadings(int antennas, int subcarriers) {
        List<Reading> all = IntStream.of(
                        antennas == AxisSearch.ANY ? elements.positions().size() : antennas, antennas)
                .mapToObj(count ->
                        new AxisSearch(content, new AxisSearch.Wanted(count, subcarriers, 0)).readings(doubt -> {}))
                .filter(readings -> !readings.isEmpty())
                .findFirst()
                .orElse(List.of());
        List<Reading> usual = all.stream().filter(Reading::isUsual).toList();
        return usual.isEmpty() ? all : usual;
    }

    private InvalidInputException misfit(List<Reading> readings, AxisSearch.Wanted wanted) {
        String name = content.quotedName();
        if (readings.size() > 1) {
            return new InvalidInputException("the axes of " + name + " are ambiguous; set axes to "
                    + readings.stream()
                            .map(reading -> reading.axes().roles().toString())
                            .collect(Collectors.joining(" or "))
                    + ". " + listing);
        }
        List<Axis> stated = content.options().axes();
        if (!stated.isEmpty() && stated.size() < Axes.squeezed(content.shape()).size()) {
            return new InvalidInputException("axes has " + stated.size() + " entries but " + name + " has "
                    + content.shape().size() + " axes; name each. " + listing);
        }
        boolean response = content.entries().contains(Axis.SUBCARRIER);
        List<Integer> places = content.frequencies().places();
        String needs = content.ends()
                        .get(0)
                        .users()
                        .map(users -> counted(users.plainAxes().length(Axis.USER), "user") + ", ")
                        .orElse("")
                + counted(wanted.antennas(), "antenna")
                + (response ? ", " + counted(wanted.subcarriers(), "subcarrier") : "");
        return new InvalidInputException(name + " does not fit the positions and the scenario, which have " + needs
                + (response ? "" : ", or its delays do not have some of its axes in the same order")
                + "; set the scenario's array_shape" + (response ? " and subcarriers" : "") + " to the file's"
                + (places.isEmpty() ? "" : " (its frequencies span " + (Collections.max(places) + 1) + ")")
                + ", or give every axis a role in axes, from " + List.of(Axis.values()) + ". " + listing);
    }

    private static String counted(int count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }
}
