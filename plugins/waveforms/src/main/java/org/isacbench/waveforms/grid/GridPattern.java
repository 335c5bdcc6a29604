package org.isacbench.waveforms.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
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

/** Pilots on a comb of subcarriers in some symbols, and data from all users around or under them. */
final class GridPattern implements Waveform {
    private static final Parameter<Integer> SYMBOLS =
            Parameter.integer("symbols", 14, 1, 4096, "OFDM symbols in the frame, those with pilots included");
    private static final Parameter<List<Double>> PILOT_POSITIONS = Parameter.reals(
            "pilot_positions", List.of(), "The symbols with pilots, from 0; if empty, the first pilot_symbols");
    private static final Parameter<Integer> PILOT_SYMBOLS =
            Parameter.integer("pilot_symbols", 2, 1, 4096, "How many symbols at the start have pilots");
    private static final Parameter<Integer> PILOT_SPACING =
            Parameter.integer("pilot_spacing", 1, 1, 65_536, "Subcarriers from one pilot of the comb to the next");
    private static final Parameter<String> PILOTS = Parameter.choice(
            "pilots",
            List.of("private", "orthogonal", "random"),
            "The users take the comb's subcarriers in turn, or share all with orthogonal covers or random phases");
    private static final Parameter<Double> PILOT_SHARE = Parameter.real(
            "pilot_share",
            1,
            1e-6,
            1,
            "A pilot's share of its element's power; below 1, the rest is data on top of it");
    private static final Parameter<Boolean> DATA_BETWEEN_PILOTS =
            Parameter.flag("data_between_pilots", false, "Send data between the comb's subcarriers too");
    private static final Parameter<Integer> DATA_SUBCARRIERS = Parameter.integer(
            "data_subcarriers", 0, 0, 65_536, "Subcarriers with data, evenly spread over the band; 0 for all");

    static final List<Parameter<?>> PARAMETERS = List.of(
            SYMBOLS,
            PILOT_SYMBOLS,
            PILOT_POSITIONS,
            PILOT_SPACING,
            PILOTS,
            PILOT_SHARE,
            DATA_BETWEEN_PILOTS,
            DATA_SUBCARRIERS);

    private final Settings settings;
    private final Modulation modulation;
    private final int[] pilotSymbols;
    private final int spacing;
    private final double share;
    private final String kind;
    private final Map<Shape, SlotLayout> fixedLayouts = new ConcurrentHashMap<>();

    GridPattern(Settings settings, Modulation modulation) {
        this.settings = settings;
        this.modulation = modulation;
        pilotSymbols = pilotSymbols(settings);
        spacing = settings.get(PILOT_SPACING);
        share = settings.get(PILOT_SHARE);
        kind = settings.get(PILOTS);
    }

    private static int[] pilotSymbols(Settings settings) {
        int symbols = settings.get(SYMBOLS);
        int count = settings.get(PILOT_SYMBOLS);
        List<Double> positions = settings.get(PILOT_POSITIONS);
        if (positions.isEmpty()) {
            if (count > symbols) {
                throw new InvalidInputException(
                        "pilot_symbols must be 1 to " + symbols + ", as symbols is, not " + count);
            }
            return IntStream.range(0, count).toArray();
        }
        if (count != PILOT_SYMBOLS.defaultValue() && count != positions.size()) {
            throw new InvalidInputException("pilot_symbols is " + count + " but pilot_positions has " + positions.size()
                    + "; leave pilot_symbols out");
        }
        int[] valid = positions.stream()
                .filter(position -> position == Math.rint(position) && position >= 0 && position < symbols)
                .mapToInt(Double::intValue)
                .distinct()
                .sorted()
                .toArray();
        if (valid.length != positions.size()) {
            throw new InvalidInputException("pilot_positions must be different whole numbers from 0 to " + (symbols - 1)
                    + ", not " + positions);
        }
        return valid;
    }

    @Override
    public SlotLayout layout(SlotRequest request) {
        Shape shape = GridShape.of("grid", settings.get(SYMBOLS), request);
        return kind.equals("random")
                ? layout(shape, request.random())
                : fixedLayouts.computeIfAbsent(shape, same -> layout(shape, request.random()));
    }

    private SlotLayout layout(Shape shape, RandomGenerator random) {
        ComplexCube pilots = pilots(shape, random);
        return SlotLayout.of(pilots, dataPower(pilots), modulation);
    }

    private ComplexCube pilots(Shape shape, RandomGenerator random) {
        int users = shape.columns();
        int combSize = (shape.rows() + spacing - 1) / spacing;
        int elements = combSize * pilotSymbols.length;
        requireRoom(users, combSize, elements);
        // Covers are orthogonal only when whole.
        int used = kind.equals("orthogonal") ? elements - elements % users : elements;
        double amplitude = Math.sqrt(share);
        ComplexCube.Builder pilots = ComplexCube.builder(shape);
        for (int element = 0; element < used; element++) {
            int combIndex = element / pilotSymbols.length;
            int symbol = pilotSymbols[element % pilotSymbols.length];
            if (kind.equals("private")) {
                pilots.set(symbol, combIndex * spacing, combIndex % users, amplitude, 0);
                continue;
            }
            for (int user = 0; user < users; user++) {
                double turns = kind.equals("random") ? random.nextDouble() : (double) (element % users * user) / users;
                double phase = 2 * Math.PI * turns;
                pilots.set(
                        symbol,
                        combIndex * spacing,
                        user,
                        amplitude * StrictMath.cos(phase),
                        amplitude * StrictMath.sin(phase));
            }
        }
        return pilots.build();
    }

    private void requireRoom(int users, int combSize, int elements) {
        if (kind.equals("private") && combSize < users) {
            throw new InvalidInputException(
                    "private pilots need a subcarrier for each of the " + users + " users, but the comb has " + combSize
                            + "; lower pilot_spacing, add subcarriers or share the pilots");
        }
        if (kind.equals("orthogonal") && elements < users) {
            throw new InvalidInputException(
                    "orthogonal pilots need an element for each of the " + users + " users, but there are " + elements
                            + "; lower pilot_spacing, add pilot symbols or use random pilots");
        }
    }

    private RealCube dataPower(ComplexCube pilots) {
        Shape shape = pilots.shape();
        int count = settings.get(DATA_SUBCARRIERS) == 0 ? shape.rows() : settings.get(DATA_SUBCARRIERS);
        if (count > shape.rows()) {
            throw new InvalidInputException(
                    "data_subcarriers must be 0 to " + shape.rows() + ", the band's subcarriers, not " + count);
        }
        boolean betweenPilots = settings.get(DATA_BETWEEN_PILOTS);
        double[] power = new double[shape.size()];
        for (int t = 0; t < shape.planes(); t++) {
            boolean everywhere = share < 1 || Arrays.binarySearch(pilotSymbols, t) < 0;
            for (int i = 0; i < count; i++) {
                int n = (int) ((long) i * shape.rows() / count);
                if (everywhere || (betweenPilots && n % spacing != 0)) {
                    for (int user = 0; user < shape.columns(); user++) {
                        boolean overPilot = pilots.re(t, n, user) != 0 || pilots.im(t, n, user) != 0;
                        power[shape.index(t, n, user)] = overPilot ? 1 - share : 1;
                    }
                }
            }
        }
        return RealCube.of(shape, power);
    }
}
