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
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Waveform;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.text.Formats;
import org.isacbench.simulation.PluginKind;
import org.isacbench.simulation.Scenario;

/** Resolves the scenario and the plugins that make frames at every point of the sweep's grid. */
final class SweepParser {
    private static final int MAX_POINTS = 10_000;
    private static final Pattern BETWEEN_WORDS = Pattern.compile("\\W+");

    private final PluginCatalog catalog;
    private final SettingsParser settings;

    SweepParser(PluginCatalog catalog, SettingsParser settings) {
        this.catalog = catalog;
        this.settings = settings;
    }

    /** Takes the experiment's sections by their keys, an absent one as an empty node. */
    List<SweepPoint> parse(Function<String, YamlNode> section) {
        YamlNode scenario = section.apply("scenario");
        YamlNode sweep = section.apply("sweep");
        YamlNode waveform = section.apply(PluginKind.WAVEFORM.key());
        Map<String, YamlNode> keys = scenario.asMapping("scenario");
        Map<String, Object> scenarioGiven = settings.given("scenario key", keys, Scenario.parameters(), List.of());
        List<PluginSection<?>> chosen = new ArrayList<>();
        PluginKind.OF_FRAMES.forEach(kind -> chosen.addAll(plugins(kind, section.apply(kind.key()), sweep)));
        keys.putAll(PluginSection.entries(PluginKind.WAVEFORM, waveform));
        keys.remove("id");
        sweep.asMapping("sweep")
                .forEach((key, axis) -> keys.put(key.replace(PluginKind.WAVEFORM.key() + ".", ""), axis));

        Map<ConfiguredPlugin<?>, Waveform> waveforms = new HashMap<>();
        List<SweepPoint> points = new ArrayList<>();
        for (Map<String, Object> swept : grid(sweep, sweepable(chosen.stream().map(PluginSection::plugin)))) {
            Map<String, Object> values = new HashMap<>(scenarioGiven);
            values.putAll(swept);
            values.keySet().removeIf(key -> key.contains("."));
            String where = swept.isEmpty() ? "" : ": at " + Formats.assignments(swept);
            List<ConfiguredPlugin<?>> plugins = chosen.stream()
                    .<ConfiguredPlugin<?>>map(one -> one.at(swept))
                    .toList();
            // Keys that are valid one by one can still contradict each other.
            Scenario resolved;
            try {
                resolved = SweepPoint.scenario(values, plugins, waveforms);
            } catch (InvalidInputException e) {
                YamlNode culprit =
                        !waveform.isEmpty() ? named(e, keys).orElse(waveform) : swept.isEmpty() ? scenario : sweep;
                throw e.at(culprit.place() + where);
            }
            String place = section.apply(PluginKind.CHANNEL_MODEL.key()).place() + where;
            SweepPoint point = new SweepPoint(swept, resolved, plugins, place);
            checkArray(values, resolved, point.channel(), keys.getOrDefault(SweepPoint.ELEMENTS, scenario));
            checkSymbols(resolved, point.channel(), waveform);
            points.add(point);
        }
        return List.copyOf(points);
    }

    private List<PluginSection<?>> plugins(PluginKind<?> kind, YamlNode value, YamlNode sweep) {
        List<YamlNode> nodes = PluginSection.nodes(kind, value);
        sweep.asMapping("sweep").forEach((key, axis) -> {
            if (nodes.isEmpty() && key.startsWith(kind.key() + ".")) {
                throw axis.error(
                        key + " needs " + kind.withArticle() + "; add one, as in " + kind.key() + ": {id: ID}");
            }
        });
        return nodes.stream()
                .<PluginSection<?>>map(node -> PluginSection.parse(kind, node, catalog, settings))
                .toList();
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

    private void checkSymbols(Scenario scenario, ConfiguredPlugin<ChannelModelProvider> model, YamlNode node) {
        if (scenario.hasUnevenSymbols() && !model.capabilities().contains(Capability.UNEVEN_SYMBOLS)) {
            throw node.error("the waveform pauses between symbols, and " + model.id()
                    + " does not follow their times; send without pauses, or choose a channel model among "
                    + catalog.claiming(PluginKind.CHANNEL_MODEL, Set.of(Capability.UNEVEN_SYMBOLS)));
        }
    }

    /** Returns the parameter behind each key that a sweep may have. */
    static Map<String, Parameter<?>> sweepable(Stream<Plugin<?>> plugins) {
        Map<String, Parameter<?>> byKey = new LinkedHashMap<>();
        Scenario.parameters().forEach(parameter -> byKey.put(parameter.name(), parameter));
        plugins.forEach(plugin -> plugin.provider()
                .parameters()
                .forEach(parameter -> byKey.put(plugin.sweepPrefix() + parameter.name(), parameter)));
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
