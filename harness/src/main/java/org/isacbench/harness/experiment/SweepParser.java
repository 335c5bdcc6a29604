package org.isacbench.harness.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Waveform;
import org.isacbench.api.WaveformProvider;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginKind;
import org.isacbench.harness.text.Formats;
import org.isacbench.simulation.Scenario;

/** Resolves the scenario, the waveform and the channel model at every point of the sweep's grid. */
final class SweepParser {
    private static final int MAX_POINTS = 10_000;
    private static final Pattern BETWEEN_WORDS = Pattern.compile("\\W+");

    private final PluginCatalog catalog;
    private final SettingsParser settings;

    SweepParser(PluginCatalog catalog, SettingsParser settings) {
        this.catalog = catalog;
        this.settings = settings;
    }

    List<SweepPoint> parse(YamlNode scenario, YamlNode waveformNode, YamlNode channelNode, YamlNode sweep) {
        Map<String, YamlNode> scenarioEntries = scenario.asMapping("scenario");
        Map<String, Object> scenarioGiven = settings.given("scenario key", scenarioEntries, Scenario.parameters());
        PluginSection<ChannelModelProvider> channel = PluginSection.channel(channelNode, catalog, settings);
        Optional<PluginSection<WaveformProvider>> waveform = waveformNode.isEmpty()
                ? Optional.empty()
                : Optional.of(PluginSection.waveform(waveformNode, catalog, settings));
        Map<String, YamlNode> keys = new HashMap<>(scenarioEntries);
        waveform.ifPresent(section -> keys.putAll(section.entries()));
        keys.remove("id");
        sweep.asMapping("sweep").forEach((key, axis) -> {
            if (key.startsWith(PluginSection.WAVEFORM + ".") && waveform.isEmpty()) {
                throw axis.error(key + " needs a waveform; add one, as in waveform: {id: ID}");
            }
            keys.put(key.replace(PluginSection.WAVEFORM + ".", ""), axis);
        });

        Map<ConfiguredPlugin<WaveformProvider>, Waveform> created = new HashMap<>();
        List<SweepPoint> points = new ArrayList<>();
        for (Map<String, Object> swept :
                grid(sweep, sweepable(channel.plugin(), waveform.map(PluginSection::plugin)))) {
            Map<String, Object> values = new HashMap<>(scenarioGiven);
            values.putAll(swept);
            values.keySet().removeIf(key -> key.contains("."));
            String where = swept.isEmpty() ? "" : ": at " + Formats.assignments(swept);
            Optional<ConfiguredPlugin<WaveformProvider>> chosen = waveform.map(section -> section.at(swept));
            ConfiguredPlugin<ChannelModelProvider> model = channel.at(swept);
            // Keys that are valid one by one can still contradict each other.
            Scenario resolved;
            try {
                resolved = chosen.map(
                                plugin -> Scenario.of(values, created.computeIfAbsent(plugin, SweepParser::create)))
                        .orElseGet(() -> Scenario.of(values));
            } catch (InvalidInputException e) {
                YamlNode culprit =
                        waveform.isPresent() ? named(e, keys).orElse(waveformNode) : swept.isEmpty() ? scenario : sweep;
                throw e.at(culprit.place() + where);
            }
            checkArray(values, resolved, model, keys.getOrDefault(SweepPoint.ELEMENTS, scenario));
            points.add(new SweepPoint(swept, resolved, chosen, model, channelNode.place() + where));
        }
        return List.copyOf(points);
    }

    private static Waveform create(ConfiguredPlugin<WaveformProvider> chosen) {
        return chosen.provider().create(chosen.settings());
    }

    /** Returns the first of the user's keys that a complaint mentions, be it the scenario's or the waveform's. */
    private static Optional<YamlNode> named(InvalidInputException complaint, Map<String, YamlNode> keys) {
        return BETWEEN_WORDS
                .splitAsStream(String.valueOf(complaint.getMessage()))
                .flatMap(word -> Stream.ofNullable(keys.get(word)))
                .findFirst();
    }

    private void checkArray(
            Map<String, Object> given, Scenario scenario, ConfiguredPlugin<ChannelModelProvider> model, YamlNode node) {
        if (given.containsKey(SweepPoint.PANEL) && SweepPoint.hasElements(given)) {
            throw node.error(SweepPoint.PANEL + " and " + SweepPoint.ELEMENTS + " both describe the array; keep one");
        }
        if (scenario.array().panel().isEmpty() && !model.capabilities().contains(Capability.ANY_GEOMETRY)) {
            throw node.error(SweepPoint.ELEMENTS + " is not a half-wavelength panel, and " + model.id()
                    + " draws channels only for those; give " + SweepPoint.PANEL + ", or choose a channel model among "
                    + catalog.claiming(PluginKind.CHANNEL_MODEL, Set.of(Capability.ANY_GEOMETRY)));
        }
    }

    /** Returns the parameter behind each key that a sweep may have. */
    static Map<String, Parameter<?>> sweepable(Plugin<?> channel, Optional<? extends Plugin<?>> waveform) {
        Map<String, Parameter<?>> sweepable = prefixed("", Scenario.parameters());
        waveform.ifPresent(plugin -> sweepable.putAll(sweepable(PluginSection.WAVEFORM, plugin)));
        sweepable.putAll(sweepable(PluginSection.CHANNEL, channel));
        return sweepable;
    }

    static Map<String, Parameter<?>> sweepable(String section, Plugin<?> plugin) {
        return prefixed(section + ".", plugin.provider().parameters());
    }

    static Map<String, Parameter<?>> prefixed(String prefix, List<Parameter<?>> parameters) {
        Map<String, Parameter<?>> byKey = new LinkedHashMap<>();
        parameters.forEach(parameter -> byKey.put(prefix + parameter.name(), parameter));
        return byKey;
    }

    private List<Map<String, Object>> grid(YamlNode sweep, Map<String, Parameter<?>> sweepable) {
        Map<String, YamlNode> axes = sweep.asMapping("sweep");
        SettingsParser.requireKnown("sweep key", axes, List.copyOf(sweepable.keySet()));

        List<Map<String, Object>> grid = List.of(Map.of());
        for (Map.Entry<String, YamlNode> axis : axes.entrySet()) {
            String key = axis.getKey();
            Set<Object> values = values(key, Objects.requireNonNull(sweepable.get(key)), axis.getValue());
            if ((long) grid.size() * values.size() > MAX_POINTS) {
                throw axis.getValue().error("the sweep has more than " + MAX_POINTS + " points; split the experiment");
            }
            grid = grid.stream()
                    .flatMap(point -> values.stream().map(value -> extended(point, key, value)))
                    .toList();
        }
        return grid;
    }

    private Set<Object> values(String key, Parameter<?> parameter, YamlNode list) {
        Set<Object> values = new LinkedHashSet<>();
        for (YamlNode item : list.asList()) {
            Object value = settings.value(parameter, item);
            if (!values.add(value)) {
                throw item.error(key + " lists " + Formats.exact(value) + " twice; keep one");
            }
        }
        if (values.isEmpty()) {
            throw list.error(key + " must list at least one value");
        }
        return values;
    }

    private static Map<String, Object> extended(Map<String, Object> point, String key, Object value) {
        Map<String, Object> longer = new LinkedHashMap<>(point);
        longer.put(key, value);
        return Collections.unmodifiableMap(longer);
    }
}
