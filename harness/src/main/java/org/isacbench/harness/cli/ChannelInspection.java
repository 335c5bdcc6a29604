package org.isacbench.harness.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.channelfiles.FileDescription;
import org.isacbench.channelfiles.ReadOptions;
import org.isacbench.harness.experiment.LooseKeys;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.PluginKind;
import org.isacbench.simulation.Scenario;

/** Reads a channel file, proposes an experiment for it, and tries that experiment's first trial. */
final class ChannelInspection {
    private static final String MODEL = "file";
    private static final String DELAYS = "delays";

    private final Optional<ChannelModelProvider> provider;
    private final FileDescription description;
    private final Map<String, Object> scenario = new LinkedHashMap<>();
    private final Map<String, Object> channel = new LinkedHashMap<>();
    private final List<String> assumed;

    /** A trial's channel, with the warnings that it gave. */
    record Trial(Scene scene, Scenario scenario, List<String> warnings) {}

    /** Takes keys of the scenario and of the channel, as {@link #keys} returns them. */
    ChannelInspection(Path source, Map<String, Object> given, PluginCatalog catalog) {
        provider = provider(catalog);
        Scenario standard = Scenario.standard();
        int antennas = given.get("array_shape") instanceof List<?> sides
                ? sides.stream().mapToInt(side -> ((Number) side).intValue()).reduce(1, (a, b) -> a * b)
                : 0;
        description = FileDescription.of(
                source, ReadOptions.of(given), antennas, (Integer) given.getOrDefault("subcarriers", 0));
        scenario.putAll(description.scenario());
        channel.put("path", source.toString());
        channel.putAll(description.channel());
        given.forEach(
                (key, value) -> (standard.settings().asMap().containsKey(key) ? scenario : channel).put(key, value));
        assumed = new ArrayList<>(description.assumed().stream()
                .filter(key -> !given.containsKey(key))
                .toList());
        if (scenario.get("subcarriers") instanceof Integer subcarriers) {
            // The standard frame is too wide for a narrow band.
            lower("data_subcarriers", subcarriers, standard);
            lower(
                    "pilots_per_user",
                    Math.max(1, subcarriers / (Integer) scenario.getOrDefault("users", standard.users())),
                    standard);
        }
        if (!given.containsKey(DELAYS) && !assumed.contains("subcarrier_spacing_hz")) {
            tryRelativeDelays();
        }
    }

    /** Proposes the time of flight if that settles a warning, unless a guessed spacing may be the cause. */
    private void tryRelativeDelays() {
        try {
            int warnings = trial(channel).warnings().size();
            Map<String, Object> relative = new LinkedHashMap<>(channel);
            relative.put(DELAYS, "relative");
            if (warnings > 0 && trial(relative).warnings().size() < warnings) {
                channel.put(DELAYS, "relative");
                assumed.add(DELAYS);
            }
        } catch (InvalidInputException e) {
            // The trial that is shown says why.
        }
    }

    static Map<String, Object> keys(List<String> assignments, PluginCatalog catalog) {
        List<Parameter<?>> ofChannel =
                provider(catalog).map(ChannelModelProvider::parameters).orElse(ReadOptions.PARAMETERS);
        return LooseKeys.parse(
                assignments,
                Stream.concat(Scenario.parameters().stream(), ofChannel.stream())
                        .filter(parameter -> !parameter.name().equals("path"))
                        .toList());
    }

    private static Optional<ChannelModelProvider> provider(PluginCatalog catalog) {
        return catalog.all(PluginKind.CHANNEL_MODEL).stream()
                .filter(plugin -> plugin.id().equals(MODEL))
                .findFirst()
                .map(plugin -> plugin.provider());
    }

    private void lower(String key, int most, Scenario standard) {
        if (standard.settings().asMap().get(key) instanceof Integer usual && usual > most) {
            scenario.putIfAbsent(key, most);
        }
    }

    List<String> reading() {
        return description.lines();
    }

    List<String> yaml() {
        Map<String, Object> withId = new LinkedHashMap<>(Map.of("id", MODEL));
        withId.putAll(channel);
        List<String> lines =
                new ArrayList<>(List.of(LooseKeys.format("scenario", scenario), LooseKeys.format("channel", withId)));
        if (!assumed.isEmpty()) {
            lines.add("# Check what the file does not settle: " + String.join(", ", assumed));
        }
        return lines;
    }

    /** Draws the first trial's channel. */
    Trial trial() {
        return trial(channel);
    }

    private Trial trial(Map<String, Object> keys) {
        ChannelModelProvider model = provider.orElseThrow(
                () -> new InvalidInputException("the channel model " + MODEL + " is not installed"));
        Scenario made = Scenario.of(scenario);
        Set<String> warnings = new LinkedHashSet<>();
        ChannelModel reader = model.create(Settings.of(model.parameters(), keys));
        List<Scene> scenes = new ArrayList<>();
        FrameSynthesizer.synthesize(
                made,
                request -> {
                    scenes.add(reader.draw(request));
                    return scenes.get(0);
                },
                1,
                0,
                warnings::add);
        return new Trial(scenes.get(0), made, List.copyOf(warnings));
    }
}
