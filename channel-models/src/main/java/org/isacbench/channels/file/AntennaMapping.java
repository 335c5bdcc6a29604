package org.isacbench.channels.file;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Panel;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Settings;
import org.isacbench.channelfiles.AntennaChannels;
import org.isacbench.channelfiles.PanelElements;
import org.isacbench.channelfiles.Producer;
import org.isacbench.channelfiles.Provenance;

/**
 * What array a file's taps or response are for, and which of the file's antennas each of its elements is.
 *
 * @param fileIndices the file's index of each of the array's antennas
 * @param orderIsOpen whether the order rests on a convention, and not on the file's element positions
 */
record AntennaMapping(AntennaArray array, List<Integer> fileIndices, boolean orderIsOpen) {
    private static final String AUTO = "auto";
    private static final Parameter<String> ORDER = Parameter.choice(
            "antenna_order",
            Stream.concat(Stream.of(AUTO), AntennaOrder.NAMES.stream()).toList(),
            "How the file numbers the antennas; auto follows its element positions, or else the tool that made it");
    private static final Parameter<Boolean> MIRROR =
            Parameter.flag("mirror_columns", false, "The file counts the panel's columns towards -y");
    private static final Parameter<List<Double>> SPACING = Parameter.reals(
            "antenna_spacing_m",
            List.of(),
            "Between the file's columns and between its rows, if not half a wavelength");
    private static final Parameter<String> GEOMETRY = Parameter.choice(
            "geometry",
            List.of(AUTO, "scenario", "file", "unknown"),
            "The array of taps or a response; auto is the file's, or else the scenario's if anything speaks for it");
    static final List<Parameter<?>> PARAMETERS = List.of(ORDER, MIRROR, SPACING, GEOMETRY);

    /** Built panels are seldom exact. This many wavelengths are 18° of phase at most. */
    private static final double PANEL_TOLERANCE = 0.05;

    private AntennaMapping(AntennaArray array, int[] fileIndices, boolean orderIsOpen) {
        this(array, IntStream.of(fileIndices).boxed().toList(), orderIsOpen);
    }

    /** Returns the antennas as the file has them, without a geometry. */
    static AntennaMapping unknown(int antennas) {
        return new AntennaMapping(
                AntennaArray.unknown(antennas), IntStream.range(0, antennas).toArray(), false);
    }

    /**
     * Chooses the array.
     *
     * @param directWaves gives some users' direct waves in the file's order; none if the users have no positions
     */
    static AntennaMapping of(
            AntennaChannels stored,
            boolean hasUserPositions,
            Supplier<List<Wave>> directWaves,
            PanelMounting mounting,
            Settings settings,
            FileWarnings warnings) {
        AntennaArray asked = warnings.request().array();
        String geometry = settings.get(GEOMETRY);
        if (geometry.equals("unknown")) {
            return unknown(asked.antennas());
        }
        List<Position> elements = geometry.equals("scenario")
                        || !settings.get(SPACING).isEmpty()
                ? List.of()
                : stored.elements(
                        asked.antennas(), problem -> warnings.say("its element positions are not used: " + problem));
        if (!elements.isEmpty()) {
            return ofElements(elements, stored, mounting, settings, warnings);
        } else if (geometry.equals("file")) {
            throw new InvalidInputException(
                    "geometry is file, but no element positions are used; add element_pos, or map it in names");
        }
        Provenance provenance = stored.provenance();
        boolean stated = asked.panel().isEmpty()
                || !geometry.equals(AUTO)
                || statesOrder(settings)
                || !settings.get(SPACING).isEmpty();
        if (!stated
                && !hasUserPositions
                && (provenance.producer() == Producer.GENERIC || !provenance.isMoreThanAHint())) {
            warnings.say("it has no element positions, so the array's geometry is unknown; if array_shape is its"
                    + " half-wavelength panel, set geometry: scenario");
            return unknown(asked.antennas());
        }
        Panel panel = warnings.request().radio().panel();
        String name = settings.get(ORDER).equals(AUTO)
                ? producersOrder(provenance, directWaves, warnings)
                : settings.get(ORDER);
        AntennaArray array = settings.get(SPACING).isEmpty()
                ? asked
                : spaced(settings.get(SPACING), warnings.request().radio());
        return new AntennaMapping(array, new AntennaOrder(panel, name, settings.get(MIRROR)).fileIndices(), true);
    }

    private static boolean statesOrder(Settings settings) {
        return !settings.get(ORDER).equals(AUTO) || settings.get(MIRROR);
    }

    /** Unless the producer is binding, the direct paths choose between its order and the usual one. */
    private static String producersOrder(
            Provenance provenance, Supplier<List<Wave>> directWaves, FileWarnings warnings) {
        Panel panel = warnings.request().radio().panel();
        AntennaOrder own = new AntennaOrder(panel, provenance.producer().antennaOrder(), false);
        AntennaOrder usual = new AntennaOrder(panel, Producer.GENERIC.antennaOrder(), false);
        if (provenance.strength() == Provenance.Strength.BINDING
                || Arrays.equals(own.fileIndices(), usual.fileIndices())) {
            return own.name();
        }
        List<Wave> waves = directWaves.get();
        if (DirectionCheck.prefers(waves, usual, own)) {
            return usual.name();
        } else if (provenance.isMoreThanAHint() || DirectionCheck.prefers(waves, own, usual)) {
            return own.name();
        }
        warnings.say("antenna_order is taken to be " + usual.name() + ", but the file may be "
                + provenance.producer().title() + "'s, " + provenance.evidence() + ", which is " + own.name()
                + "; set format or antenna_order");
        return usual.name();
    }

    private static AntennaArray spaced(List<Double> spacingM, Radio radio) {
        if (spacingM.size() > 2 || spacingM.stream().anyMatch(metres -> !(metres > 0))) {
            throw new InvalidInputException("antenna_spacing_m must be one or two positive lengths, not " + spacingM);
        }
        return AntennaArray.at(
                PanelElements.of(radio.panel(), spacingM.get(0), spacingM.get(spacingM.size() - 1)), radio.carrierHz());
    }

    private static AntennaMapping ofElements(
            List<Position> elements,
            AntennaChannels stored,
            PanelMounting mounting,
            Settings settings,
            FileWarnings warnings) {
        AntennaArray asked = warnings.request().array();
        Radio radio = warnings.request().radio();
        double carrierHz = stored.carrierHz().orElse(stored.frequencies().carrierNear(radio.carrierHz()));
        List<Position> turned = mounting.localElements(elements);
        String name = settings.get(ORDER).equals(AUTO)
                ? stored.provenance().producer().antennaOrder()
                : settings.get(ORDER);
        int[] conventional = new AntennaOrder(radio.panel(), name, settings.get(MIRROR)).fileIndices();
        if (asked.panel().isPresent()) {
            double halfM = Radio.SPEED_OF_LIGHT / carrierHz / 2;
            // Some tools store the elements as they were before the array was turned.
            if (isPanel(turned, conventional, radio.panel(), halfM)
                    || isPanel(elements, conventional, radio.panel(), halfM)) {
                return new AntennaMapping(asked, conventional, false);
            }
            int[] sorted = columnByColumn(turned, halfM);
            if (!statesOrder(settings) && isPanel(turned, sorted, radio.panel(), halfM)) {
                return new AntennaMapping(asked, sorted, false);
            }
        }
        // Like a panel's, the distances hold in wavelengths if the scenario has another carrier.
        double scale = FrequencyCheck.differ(carrierHz, radio.carrierHz()) ? carrierHz / radio.carrierHz() : 1;
        AntennaArray own = AntennaArray.at(
                turned.stream()
                        .map(at -> new Position(scale * at.xM(), scale * at.yM(), scale * at.zM()))
                        .toList(),
                radio.carrierHz());
        if (!own.equals(asked) && settings.get(GEOMETRY).equals(AUTO)) {
            warnings.say(
                    "its element positions are not the scenario's array, and take its place; if that is meant, set geometry: file, and if"
                            + " they are a half-wavelength panel, check array_shape, carrier_hz and panel_azimuth_deg");
        }
        return new AntennaMapping(own, IntStream.range(0, elements.size()).toArray(), false);
    }

    private static int[] columnByColumn(List<Position> elements, double spacingM) {
        return IntStream.range(0, elements.size())
                .boxed()
                .sorted(Comparator.comparingLong((Integer m) -> Math.round(
                                (elements.get(m).yM() - elements.get(0).yM()) / spacingM))
                        .thenComparingDouble(m -> elements.get(m).zM()))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static boolean isPanel(List<Position> elements, int[] fileIndices, Panel panel, double spacingM) {
        Position first = elements.get(fileIndices[0]);
        List<Position> grid = PanelElements.of(panel, spacingM, spacingM);
        return IntStream.range(0, fileIndices.length)
                .allMatch(m -> new Position(
                                        first.xM(),
                                        first.yM() + grid.get(m).yM(),
                                        first.zM() + grid.get(m).zM())
                                .distanceM(elements.get(fileIndices[m]))
                        <= 2 * PANEL_TOLERANCE * spacingM);
    }
}
