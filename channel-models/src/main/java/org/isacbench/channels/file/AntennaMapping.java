package org.isacbench.channels.file;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.Panel;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Settings;
import org.isacbench.channelfiles.AntennaChannels;

/** What array a file's taps or response are for, and which of the file's antennas each of its elements is. */
final class AntennaMapping {
    private static final String AUTO = "auto";
    private static final String SCENARIO = "scenario";
    private static final Parameter<String> ORDER = Parameter.choice(
            "antenna_order",
            List.of(AUTO, "columns-up", "columns-down", "rows-up", "rows-down"),
            "How the file numbers the antennas; auto is columns-up, or columns-down for Sionna's names");
    private static final Parameter<String> GEOMETRY = Parameter.choice(
            "geometry",
            List.of(AUTO, SCENARIO, "unknown"),
            "The array of taps or a response; auto is the file's, or else the scenario's if users have positions");
    static final List<Parameter<?>> PARAMETERS = List.of(ORDER, GEOMETRY);

    /** Built panels are seldom exact. This many wavelengths are 18° of phase at most. */
    private static final double PANEL_TOLERANCE = 0.05;

    private final AntennaArray array;
    private final int[] fileIndices;

    private AntennaMapping(AntennaArray array, int[] fileIndices) {
        this.array = array;
        this.fileIndices = fileIndices;
    }

    static AntennaMapping of(AntennaChannels stored, PanelMounting mounting, Settings settings, FileWarnings warnings) {
        AntennaArray asked = warnings.request().array();
        Radio radio = warnings.request().radio();
        AntennaMapping ofScenario = new AntennaMapping(asked, order(radio.panel(), settings.get(ORDER), stored));
        int[] asStored = IntStream.range(0, asked.antennas()).toArray();
        AntennaMapping unknown = new AntennaMapping(AntennaArray.unknown(asked.antennas()), asStored);
        if (!settings.get(GEOMETRY).equals(AUTO)) {
            return settings.get(GEOMETRY).equals(SCENARIO) ? ofScenario : unknown;
        }
        List<Position> elements = stored.elements(
                asked.antennas(), problem -> warnings.say("its element positions are not used: " + problem));
        if (elements.isEmpty()) {
            boolean stated = asked.panel().isEmpty() || !settings.get(ORDER).equals(AUTO);
            if (stated || !stored.site().userPositions().isEmpty()) {
                return ofScenario;
            }
            warnings.say("it has no element positions, so the array's geometry is unknown; if array_shape is its"
                    + " half-wavelength panel, set geometry: scenario");
            return unknown;
        }
        double carrierHz = stored.site().carrierHz().orElse(radio.carrierHz());
        List<Position> turned = mounting.localElements(elements);
        // Some tools store the elements as they were before the array was turned.
        if (ofScenario.isPanelOf(turned, carrierHz) || ofScenario.isPanelOf(elements, carrierHz)) {
            return ofScenario;
        }
        // Like a panel's, the distances hold in wavelengths if the scenario has another carrier.
        double scale = FrequencyCheck.differ(carrierHz, radio.carrierHz()) ? carrierHz / radio.carrierHz() : 1;
        AntennaArray own = AntennaArray.at(
                turned.stream()
                        .map(at -> new Position(scale * at.xM(), scale * at.yM(), scale * at.zM()))
                        .toList(),
                radio.carrierHz());
        if (!own.equals(asked)) {
            warnings.say("its element positions are not the scenario's array, and take its place; if they are a"
                    + " half-wavelength panel, check array_shape, antenna_order and carrier_hz");
        }
        return new AntennaMapping(own, asStored);
    }

    private static int[] order(Panel panel, String order, AntennaChannels stored) {
        boolean down = order.equals(AUTO) ? stored.isSionna() : order.endsWith("down");
        return IntStream.range(0, panel.antennas())
                .map(m -> {
                    int column = m / panel.vertical();
                    int row = down ? panel.vertical() - 1 - m % panel.vertical() : m % panel.vertical();
                    return order.startsWith("rows")
                            ? row * panel.horizontal() + column
                            : column * panel.vertical() + row;
                })
                .toArray();
    }

    private boolean isPanelOf(List<Position> elements, double carrierHz) {
        Panel panel = array.panel().orElse(null);
        if (panel == null) {
            return false;
        }
        double wavelengthM = Radio.SPEED_OF_LIGHT / carrierHz;
        Position first = elements.get(fileIndices[0]);
        return IntStream.range(0, fileIndices.length).allMatch(m -> {
            int column = m / panel.vertical();
            int row = m % panel.vertical();
            Position place =
                    new Position(first.xM(), first.yM() + column * wavelengthM / 2, first.zM() + row * wavelengthM / 2);
            return place.distanceM(elements.get(fileIndices[m])) <= PANEL_TOLERANCE * wavelengthM;
        });
    }

    AntennaArray array() {
        return array;
    }

    /** Returns the file's index of each of the array's antennas. */
    int[] fileIndices() {
        return fileIndices.clone();
    }
}
