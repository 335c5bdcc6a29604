package org.isacbench.simulation;

import java.util.Arrays;
import java.util.List;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.Parameter;
import org.isacbench.api.RealCube;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.SlotRequest;
import org.isacbench.api.Waveform;

/** The paper's frame, used where an experiment names no waveform: private pilots, then uncoded data. */
final class PilotsFirst implements Waveform {
    private static final Parameter<Integer> PILOT_SYMBOLS =
            Parameter.integer("pilot_symbols", 1, 1, 1024, "OFDM symbols with pilots, at the start of the frame");
    private static final Parameter<Integer> PILOTS_PER_USER = Parameter.integer(
            "pilots_per_user", 8, 1, 65_536, "Subcarriers that a user has to itself in each pilot symbol");
    private static final Parameter<String> PILOT_ALLOCATION = Parameter.choice(
            "pilot_allocation",
            Allocation.ids(),
            "A user's pilots: evenly spread over the band, adjacent, or unevenly spread");
    private static final Parameter<Integer> DATA_SYMBOLS =
            Parameter.integer("data_symbols", 2, 0, 1024, "OFDM symbols with data, after the pilots");
    private static final Parameter<Integer> DATA_SUBCARRIERS = Parameter.integer(
            "data_subcarriers", 256, 1, 65_536, "Subcarriers that the users of a group share in each data symbol");
    private static final Parameter<String> DATA_ALLOCATION = Parameter.choice(
            "data_allocation",
            Allocation.ids(),
            "A group's data: evenly spread over the band, adjacent, or unevenly spread");
    private static final Parameter<String> MODULATION = Parameter.choice(
            "modulation",
            Arrays.stream(Modulation.values()).map(Modulation::id).toList(),
            "The distribution of the data symbols");

    /** These are keys of the scenario. */
    static final List<Parameter<?>> PARAMETERS = List.of(
            PILOT_SYMBOLS,
            PILOTS_PER_USER,
            PILOT_ALLOCATION,
            DATA_SYMBOLS,
            DATA_SUBCARRIERS,
            DATA_ALLOCATION,
            MODULATION);

    private final Settings settings;
    private final List<Integer> userGroups;

    PilotsFirst(Settings settings, List<Integer> userGroups) {
        this.settings = settings;
        this.userGroups = userGroups;
        requireRoom(PILOTS_PER_USER, Scenario.USERS);
        if (settings.get(DATA_SYMBOLS) > 0) {
            requireRoom(DATA_SUBCARRIERS, Scenario.USER_GROUPS);
        }
    }

    int symbols() {
        return settings.get(PILOT_SYMBOLS) + settings.get(DATA_SYMBOLS);
    }

    @Override
    public SlotLayout layout(SlotRequest request) {
        Shape shape = new Shape(symbols(), request.subcarriers(), userGroups.size());
        ComplexCube.Builder pilots = ComplexCube.builder(shape);
        double[] power = new double[shape.size()];
        for (int t = 0; t < shape.planes(); t++) {
            for (int user = 0; user < shape.columns(); user++) {
                if (t < settings.get(PILOT_SYMBOLS)) {
                    for (int n : pilotSubcarriers(user, shape.rows())) {
                        double phase = 2 * Math.PI * request.random().nextDouble();
                        pilots.set(t, n, user, StrictMath.cos(phase), StrictMath.sin(phase));
                    }
                } else {
                    for (int n : dataSubcarriers(user, shape.rows())) {
                        power[shape.index(t, n, user)] = 1;
                    }
                }
            }
        }
        return SlotLayout.of(pilots.build(), RealCube.of(shape, power), Modulation.of(settings.get(MODULATION)));
    }

    private int[] pilotSubcarriers(int user, int band) {
        return Allocation.of(settings.get(PILOT_ALLOCATION))
                .subcarriers(band, settings.get(PILOTS_PER_USER), user, userGroups.size());
    }

    private int[] dataSubcarriers(int user, int band) {
        return Allocation.of(settings.get(DATA_ALLOCATION))
                .subcarriers(
                        band, settings.get(DATA_SUBCARRIERS), userGroups.get(user), settings.get(Scenario.USER_GROUPS));
    }

    private void requireRoom(Parameter<Integer> each, Parameter<Integer> owners) {
        int needed = settings.get(each) * settings.get(owners);
        int band = settings.get(Scenario.SUBCARRIERS);
        if (needed > band) {
            throw new InvalidInputException(each.name() + " (" + settings.get(each) + ") times " + owners.name() + " ("
                    + settings.get(owners) + ") is more than subcarriers (" + band
                    + "); lower either, or raise subcarriers to " + needed);
        }
    }
}
