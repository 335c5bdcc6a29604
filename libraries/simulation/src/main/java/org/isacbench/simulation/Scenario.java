package org.isacbench.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.Panel;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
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
    static final Parameter<Double> CARRIER_HZ = Parameter.real("carrier_hz", 3.5e9, 1e6, 1e13, "Carrier frequency");
    static final Parameter<Integer> SUBCARRIERS =
            Parameter.integer("subcarriers", 1024, 1, 65_536, "Subcarriers in the band");
    static final Parameter<Double> SUBCARRIER_SPACING_HZ =
            Parameter.real("subcarrier_spacing_hz", 30e3, 1, 1e9, "Distance between subcarriers");
    static final Parameter<Integer> PILOT_SYMBOLS =
            Parameter.integer("pilot_symbols", 1, 1, 1024, "OFDM symbols with pilots, at the start of the frame");
    static final Parameter<Integer> PILOTS_PER_USER = Parameter.integer(
            "pilots_per_user", 8, 1, 65_536, "Subcarriers that a user has to itself in each pilot symbol");
    static final Parameter<String> PILOT_ALLOCATION = Parameter.choice(
            "pilot_allocation",
            Allocation.ids(),
            "A user's pilots: evenly spread over the band, adjacent, or unevenly spread");
    static final Parameter<Integer> DATA_SYMBOLS =
            Parameter.integer("data_symbols", 2, 0, 1024, "OFDM symbols with data, after the pilots");
    static final Parameter<Integer> DATA_SUBCARRIERS = Parameter.integer(
            "data_subcarriers", 256, 1, 65_536, "Subcarriers that the users of a group share in each data symbol");
    static final Parameter<String> DATA_ALLOCATION = Parameter.choice(
            "data_allocation",
            Allocation.ids(),
            "A group's data: evenly spread over the band, adjacent, or unevenly spread");
    static final Parameter<String> MODULATION = Parameter.choice(
            "modulation",
            Arrays.stream(Modulation.values()).map(Modulation::id).toList(),
            "The distribution of the data symbols");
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

    private static final List<Parameter<?>> PARAMETERS = List.of(
            SNR_DB,
            USERS,
            USER_GROUPS,
            ARRAY_SHAPE,
            CARRIER_HZ,
            SUBCARRIERS,
            SUBCARRIER_SPACING_HZ,
            PILOT_SYMBOLS,
            PILOTS_PER_USER,
            PILOT_ALLOCATION,
            DATA_SYMBOLS,
            DATA_SUBCARRIERS,
            DATA_ALLOCATION,
            MODULATION,
            MAX_TIME_OFFSET_SAMPLES,
            POSITION_STD_M,
            HEIGHT_STD_M);
    private static final int MAX_PANEL_SIDE = 1024;
    private static final long MAX_ELEMENTS = 1L << 26;

    private final Settings settings;
    private final Radio radio;

    private Scenario(Settings settings) {
        this.settings = settings;
        radio = new Radio(
                panel(settings.get(ARRAY_SHAPE)),
                settings.get(CARRIER_HZ),
                settings.get(SUBCARRIERS),
                settings.get(SUBCARRIER_SPACING_HZ));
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
        Scenario scenario = new Scenario(Settings.of(PARAMETERS, overrides));
        scenario.check();
        return scenario;
    }

    /** Returns the value of every key. */
    public Settings settings() {
        return settings;
    }

    public Radio radio() {
        return radio;
    }

    public double snrDb() {
        return settings.get(SNR_DB);
    }

    public int users() {
        return settings.get(USERS);
    }

    /** Returns the number of pilot and data symbols together. */
    public int symbols() {
        return settings.get(PILOT_SYMBOLS) + settings.get(DATA_SYMBOLS);
    }

    /** Returns each user's group. Groups are runs of users whose sizes differ by at most one. */
    public List<Integer> userGroups() {
        return IntStream.range(0, users()).mapToObj(this::groupOf).toList();
    }

    public double maxTimeOffsetS() {
        return settings.get(MAX_TIME_OFFSET_SAMPLES) / radio.bandwidthHz();
    }

    Position positionStd() {
        return new Position(settings.get(POSITION_STD_M), settings.get(POSITION_STD_M), settings.get(HEIGHT_STD_M));
    }

    /** Returns T×N×K. */
    Shape symbolShape() {
        return new Shape(symbols(), radio.subcarriers(), users());
    }

    int[] pilotSubcarriers(int user) {
        return Allocation.of(settings.get(PILOT_ALLOCATION))
                .subcarriers(radio.subcarriers(), settings.get(PILOTS_PER_USER), user, users());
    }

    int[] dataSubcarriers(int user) {
        return Allocation.of(settings.get(DATA_ALLOCATION))
                .subcarriers(
                        radio.subcarriers(), settings.get(DATA_SUBCARRIERS), groupOf(user), settings.get(USER_GROUPS));
    }

    private int groupOf(int user) {
        return user * settings.get(USER_GROUPS) / users();
    }

    private static Panel panel(List<Double> shape) {
        if (shape.size() != 2
                || shape.stream().anyMatch(side -> side != Math.rint(side) || side < 1 || side > MAX_PANEL_SIDE)) {
            throw new InvalidInputException("array_shape must be two whole numbers from 1 to " + MAX_PANEL_SIDE
                    + ", such as [8, 8], not " + shape);
        }
        return new Panel(shape.get(0).intValue(), shape.get(1).intValue());
    }

    private void check() {
        if (settings.get(USER_GROUPS) > users()) {
            throw new InvalidInputException("user_groups is " + settings.get(USER_GROUPS)
                    + " but users, which counts all groups together, is " + users() + "; give each group a user");
        }
        requireRoom(PILOTS_PER_USER, USERS);
        if (settings.get(DATA_SYMBOLS) > 0) {
            requireRoom(DATA_SUBCARRIERS, USER_GROUPS);
        }
        long antennas = radio.panel().antennas();
        long largest =
                radio.subcarriers() * Math.max(antennas * Math.max(users(), symbols()), (long) users() * symbols());
        if (largest > MAX_ELEMENTS) {
            throw new InvalidInputException(
                    "the scenario needs an array of " + largest + " elements, above the limit of " + MAX_ELEMENTS
                            + "; lower subcarriers, array_shape, users or the symbol counts");
        }
    }

    private void requireRoom(Parameter<Integer> each, Parameter<Integer> owners) {
        int needed = settings.get(each) * settings.get(owners);
        if (needed > radio.subcarriers()) {
            throw new InvalidInputException(each.name() + " (" + settings.get(each) + ") times " + owners.name() + " ("
                    + settings.get(owners) + ") is more than subcarriers (" + radio.subcarriers()
                    + "); lower either, or raise subcarriers to " + needed);
        }
    }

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
