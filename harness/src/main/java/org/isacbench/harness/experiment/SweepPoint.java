package org.isacbench.harness.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Waveform;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.simulation.PluginKind;
import org.isacbench.simulation.Scenario;

/**
 * One point of a sweep.
 *
 * @param swept the values of the swept keys, which identify the point
 * @param plugins those that make its frames, in the order of {@link PluginKind#OF_FRAMES}
 * @param place where the user configured the channel, for errors that show only when it is drawn
 */
public record SweepPoint(
        Map<String, Object> swept, Scenario scenario, List<ConfiguredPlugin<?>> plugins, String place) {
    static final String PANEL = "array_shape";
    static final String ELEMENTS = "element_positions_m";

    /**
     * Makes a point's scenario from its keys and its plugins. Without a waveform, the keys lay out the frame.
     *
     * @param waveforms those made so far, which points with the same settings share
     */
    public static Scenario scenario(
            Map<String, Object> keys, List<ConfiguredPlugin<?>> plugins, Map<ConfiguredPlugin<?>, Waveform> waveforms) {
        return ConfiguredPlugin.ofKind(PluginKind.WAVEFORM, plugins).stream()
                .findFirst()
                .map(chosen -> waveforms.computeIfAbsent(
                        chosen, unused -> chosen.provider().create(chosen.settings())))
                .map(waveform -> Scenario.of(keys, waveform))
                .orElseGet(() -> Scenario.of(keys));
    }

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

    public ConfiguredPlugin<ChannelModelProvider> channel() {
        return ConfiguredPlugin.ofKind(PluginKind.CHANNEL_MODEL, plugins).get(0);
    }

    /** Says whether the channel model leaves other channels for training when the number of trials changes. */
    public boolean splitsByTrials(int trials) {
        AtomicBoolean asked = new AtomicBoolean();
        try {
            channel().provider().create(channel().settings()).forTraining(() -> {
                asked.set(true);
                return trials;
            });
        } catch (InvalidInputException e) {
            throw e.at(place);
        }
        return asked.get();
    }
}
