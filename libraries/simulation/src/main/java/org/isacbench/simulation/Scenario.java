package org.isacbench.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Panel;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.SlotRequest;
import org.isacbench.api.Waveform;
import org.jspecify.annotations.Nullable;

/** The radio, the frame layout and the uncertainties of an experiment. The defaults are the standard scene. */
public final class Scenario {
    static final Parameter<Double> SNR_DB =
            Parameter.real("snr_db", -5, -100, 200, "SNR for one user, antenna and subcarrier, in dB");
    static final Parameter<Integer> USERS = Parameter.integer("users", 4, 1, 1024, "Users in all groups together");
    static final Parameter<Integer> USER_GROUPS = Parameter.integer(
            "user_groups", 1, 1, 1024, "Groups of neighbouring users; each has its own data subcarriers");
    static final Parameter<List<Double>> ARRAY_SHAPE =
            Parameter.reals("array_shape", List.of(8.0, 8.0), "Horizontal and vertical antenna counts");
    static final Parameter<List<Double>> ELEMENT_POSITIONS_M = Parameter.reals(
            "element_positions_m", List.of(), "In place of array_shape: x, y and z of each antenna, in metres");
    static final Parameter<Double> CARRIER_HZ = Parameter.real("carrier_hz", 3.5e9, 1e6, 1e13, "Carrier frequency");
    static final Parameter<Integer> SUBCARRIERS =
            Parameter.integer("subcarriers", 1024, 1, 65_536, "Subcarriers in the band");
    static final Parameter<Double> SUBCARRIER_SPACING_HZ =
            Parameter.real("subcarrier_spacing_hz", 30e3, 1, 1e9, "Distance between subcarriers");
    static final Parameter<Double> MAX_TIME_OFFSET_SAMPLES = Parameter.real(
            "max_time_offset_samples",
            2,
            0,
            65_536,
            "Clock offsets are uniform within plus or minus this, in units of 1/bandwidth");
    static final Parameter<Double> POSITION_STD_M = Parameter.real(
            "position_std_m", Math.sqrt(0.5), 0, 1000, "Deviation of a user's position prior, in x and in y");
    static final Parameter<Double> HEIGHT_STD_M =
            Parameter.real("height_std_m", 0, 0, 1000, "Deviation of a user's position prior in z");

    private static final List<Parameter<?>> PARAMETERS = Stream.<List<Parameter<?>>>of(
                    List.of(SNR_DB, USERS, USER_GROUPS, ARRAY_SHAPE, ELEMENT_POSITIONS_M),
                    List.of(CARRIER_HZ, SUBCARRIERS, SUBCARRIER_SPACING_HZ),
                    PilotsFirst.PARAMETERS,
                    List.of(MAX_TIME_OFFSET_SAMPLES, POSITION_STD_M, HEIGHT_STD_M))
            .flatMap(List::stream)
            .toList();
    private static final int MAX_PANEL_SIDE = 1024;
    private static final long MAX_ELEMENTS = 1L << 26;
    /** 5G NR's normal cyclic prefix: 14 symbols take the time of 15 without one. */
    private static final double USUAL_SYMBOL_LENGTH = 15.0 / 14;

    private final Settings settings;
    private final Waveform waveform;
    private final int symbols;
    private final boolean unevenSymbols;
    private final AntennaArray array;
    private final Radio radio;

    private Scenario(Settings settings, Waveform waveform, int symbols, boolean unevenSymbols) {
        this.settings = settings;
        this.waveform = waveform;
        this.symbols = symbols;
        this.unevenSymbols = unevenSymbols;
        array = array(settings);
        radio = new Radio(
                array.panel().orElse(new Panel(array.antennas(), 1)),
                settings.get(CARRIER_HZ),
                settings.get(SUBCARRIERS),
                settings.get(SUBCARRIER_SPACING_HZ));
        requireWithinLimit((long) radio.subcarriers() * array.antennas() * Math.max(users(), symbols));
        requireWithinLimit((long) radio.subcarriers() * users() * symbols);
    }

    /** Returns every key that an experiment's {@code scenario} may have. */
    public static List<Parameter<?>> parameters() {
        return PARAMETERS;
    }

    public static Scenario standard() {
        return of(Map.of());
    }

    /**
     * Returns the standard scene with some keys changed.
     *
     * @throws InvalidInputException if a key is unknown, a value is not valid, or the values do not fit together
     */
    public static Scenario of(Map<String, ?> overrides) {
        Settings settings = Settings.of(PARAMETERS, overrides);
        PilotsFirst waveform = new PilotsFirst(settings, userGroups(settings));
        return new Scenario(settings, waveform, waveform.symbols(), false);
    }

    /**
     * Returns a scenario whose frames a waveform lays out. Its settings lack the keys that the waveform replaces.
     *
     * @throws InvalidInputException as {@link #of(Map)}, and if such a key is given or the waveform does not fit
     */
    public static Scenario of(Map<String, ?> overrides, Waveform waveform) {
        for (Parameter<?> replaced : PilotsFirst.PARAMETERS) {
            if (overrides.containsKey(replaced.name())) {
                throw new InvalidInputException(
                        replaced.name()
                                + " has no effect with a waveform, which lays out the frame; remove it, and use the waveform's keys");
            }
        }
        List<Parameter<?>> declared = new ArrayList<>(PARAMETERS);
        declared.removeAll(PilotsFirst.PARAMETERS);
        Settings asked = Settings.of(declared, overrides);
        int users = userGroups(asked).size();
        SlotLayout layout = layout(asked, waveform, RandomStreams.of(0, 0, "pilots"));
        Shape shape = layout.pilots().shape();
        if (shape.columns() != users) {
            throw new InvalidInputException(
                    "users is " + users + " but the waveform lays out " + shape.columns() + "; make them agree");
        }
        if (overrides.containsKey(SUBCARRIERS.name()) && asked.get(SUBCARRIERS) != shape.rows()) {
            throw new InvalidInputException("subcarriers is " + asked.get(SUBCARRIERS) + " but the waveform has "
                    + shape.rows() + "; leave subcarriers out");
        }
        Map<String, Object> resolved = new HashMap<>(overrides);
        resolved.put(SUBCARRIERS.name(), shape.rows());
        return new Scenario(
                Settings.of(declared, resolved),
                waveform,
                shape.planes(),
                layout.unevenSymbolTimesS().isPresent());
    }

    /** Returns the value of every key. */
    public Settings settings() {
        return settings;
    }

    /** Returns the numerology, with a row of as many antennas if the {@link #array} is no panel. */
    public Radio radio() {
        return radio;
    }

    public AntennaArray array() {
        return array;
    }

    public double snrDb() {
        return settings.get(SNR_DB);
    }

    public int users() {
        return settings.get(USERS);
    }

    /** Returns the number of OFDM symbols in a frame. */
    public int symbols() {
        return symbols;
    }

    /** Says whether frames hold only some symbols of a burst. */
    public boolean hasUnevenSymbols() {
        return unevenSymbols;
    }

    /** Returns each user's group. Groups are runs of users whose sizes differ by at most one. */
    public List<Integer> userGroups() {
        return userGroups(settings);
    }

    public double maxTimeOffsetS() {
        return settings.get(MAX_TIME_OFFSET_SAMPLES) / radio.bandwidthHz();
    }

    Position positionStd() {
        return new Position(settings.get(POSITION_STD_M), settings.get(POSITION_STD_M), settings.get(HEIGHT_STD_M));
    }

    /** Returns the layout of one trial, which always states its symbols' duration. */
    SlotLayout layout(RandomGenerator random) {
        SlotLayout layout = layout(settings, waveform, random);
        Shape expected = new Shape(symbols, radio.subcarriers(), users());
        if (!layout.pilots().shape().equals(expected)) {
            throw new IllegalStateException("the waveform laid out " + expected + " at first, but now "
                    + layout.pilots().shape());
        }
        return layout.symbolDurationS().isPresent()
                ? layout
                : layout.withSymbolDurationS(USUAL_SYMBOL_LENGTH / radio.subcarrierSpacingHz());
    }

    private static SlotLayout layout(Settings settings, Waveform waveform, RandomGenerator random) {
        return waveform.layout(new SlotRequest(
                OptionalInt.of(settings.get(USERS)),
                settings.get(SUBCARRIERS),
                settings.get(SUBCARRIER_SPACING_HZ),
                random));
    }

    private static List<Integer> userGroups(Settings settings) {
        int users = settings.get(USERS);
        int groups = settings.get(USER_GROUPS);
        if (groups > users) {
            throw new InvalidInputException("user_groups is " + groups
                    + " but users, which counts all groups together, is " + users + "; give each group a user");
        }
        return IntStream.range(0, users).mapToObj(user -> user * groups / users).toList();
    }

    private static AntennaArray array(Settings settings) {
        List<Double> xyz = settings.get(ELEMENT_POSITIONS_M);
        if (xyz.isEmpty()) {
            return AntennaArray.of(panel(settings.get(ARRAY_SHAPE)));
        }
        if (xyz.size() % 3 != 0) {
            throw new InvalidInputException("element_positions_m has " + xyz.size()
                    + " numbers; give x, y and z for each antenna, such as [[0, 0, 0], [0, 0.04, 0]]");
        }
        if (!settings.get(ARRAY_SHAPE).equals(ARRAY_SHAPE.defaultValue())) {
            throw new InvalidInputException("array_shape and element_positions_m both describe the array; keep one");
        }
        List<Position> elements = IntStream.range(0, xyz.size() / 3)
                .mapToObj(m -> new Position(xyz.get(3 * m), xyz.get(3 * m + 1), xyz.get(3 * m + 2)))
                .toList();
        return AntennaArray.at(elements, settings.get(CARRIER_HZ));
    }

    private static Panel panel(List<Double> shape) {
        if (shape.size() != 2
                || shape.stream().anyMatch(side -> side != Math.rint(side) || side < 1 || side > MAX_PANEL_SIDE)) {
            throw new InvalidInputException("array_shape must be two whole numbers from 1 to " + MAX_PANEL_SIDE
                    + ", such as [8, 8], not " + shape);
        }
        return new Panel(shape.get(0).intValue(), shape.get(1).intValue());
    }

    private static void requireWithinLimit(long elements) {
        if (elements > MAX_ELEMENTS) {
            throw new InvalidInputException(
                    "the scenario needs an array of " + elements + " elements, above the limit of " + MAX_ELEMENTS
                            + "; lower subcarriers, array_shape, users or the symbol counts");
        }
    }

    /** Scenarios are compared by their own keys; a waveform's settings are its owner's to compare. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scenario scenario && settings.equals(scenario.settings);
    }

    @Override
    public int hashCode() {
        return settings.hashCode();
    }

    @Override
    public String toString() {
        return settings.toString();
    }
}
