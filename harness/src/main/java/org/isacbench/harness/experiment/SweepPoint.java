package org.isacbench.harness.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.WaveformProvider;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.simulation.Scenario;

/**
 * One point of a sweep.
 *
 * @param swept the values of the swept keys, which identify the point
 * @param waveform absent for the frame that the scenario's own keys lay out
 * @param place where the user configured the channel, for errors that show only when it is drawn
 */
public record SweepPoint(
        Map<String, Object> swept,
        Scenario scenario,
        Optional<ConfiguredPlugin<WaveformProvider>> waveform,
        ConfiguredPlugin<ChannelModelProvider> channel,
        String place) {
    static final String PANEL = "array_shape";
    static final String ELEMENTS = "element_positions_m";

    /** Says whether a scenario's settings describe its array by the elements' positions. */
    public static boolean hasElements(Map<String, Object> scenario) {
        return scenario.get(ELEMENTS) instanceof List<?> coordinates && !coordinates.isEmpty();
    }

    /** Returns the scenario's settings, with only the one description of the array that is in force. */
    public Map<String, Object> scenarioSettings() {
        Map<String, Object> values = new LinkedHashMap<>(scenario.settings().asMap());
        values.remove(hasElements(values) ? PANEL : ELEMENTS);
        return values;
    }

    /** Returns the waveform if there is one, and the channel model. */
    public List<ConfiguredPlugin<?>> plugins() {
        return Stream.<ConfiguredPlugin<?>>concat(waveform.stream(), Stream.of(channel))
                .toList();
    }

    /** Says whether the channel model leaves other channels for training when the number of trials changes. */
    public boolean splitsByTrials(int trials) {
        AtomicBoolean asked = new AtomicBoolean();
        try {
            channel.provider().create(channel.settings()).forTraining(() -> {
                asked.set(true);
                return trials;
            });
        } catch (InvalidInputException e) {
            throw e.at(place);
        }
        return asked.get();
    }
}
