package org.isacbench.harness.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginKind;
import org.isacbench.harness.text.Formats;
import org.isacbench.simulation.Scenario;

/** Resolves the scenario and the channel model at every point of the sweep's grid. */
final class SweepParser {
    static final String DEFAULT_CHANNEL = "shared-scatterers";
    private static final String CHANNEL_PREFIX = "channel.";
    private static final int MAX_POINTS = 10_000;

    private final PluginCatalog catalog;
    private final SettingsParser settings;

    SweepParser(PluginCatalog catalog, SettingsParser settings) {
        this.catalog = catalog;
        this.settings = settings;
    }

    List<SweepPoint> parse(YamlNode scenario, YamlNode channel, YamlNode sweep) {
        Map<String, Object> scenarioGiven =
                settings.given("scenario key", scenario.asMapping("scenario"), Scenario.parameters());
        Map<String, YamlNode> channelEntries = SettingsParser.pluginEntries(channel, "channel");
        YamlNode idNode = channelEntries.getOrDefault("id", YamlNode.scalar(channel.place(), DEFAULT_CHANNEL));
        String id = idNode.asId();
        Plugin<ChannelModelProvider> model = idNode.locate(() -> catalog.find(PluginKind.CHANNEL_MODEL, id));
        List<Parameter<?>> declared = model.provider().parameters();
        Map<String, Object> channelGiven = settings.given(id + " key", channelEntries, declared, "id");

        List<SweepPoint> points = new ArrayList<>();
        for (Map<String, Object> swept : grid(sweep, declared)) {
            Map<String, Object> scenarioValues = new HashMap<>(scenarioGiven);
            Map<String, Object> channelValues = new HashMap<>(channelGiven);
            swept.forEach((key, value) -> (key.startsWith(CHANNEL_PREFIX) ? channelValues : scenarioValues)
                    .put(key.replace(CHANNEL_PREFIX, ""), value));
            String where = swept.isEmpty() ? "" : ": at " + Formats.assignments(swept);
            // Keys that are valid one by one can still contradict each other.
            Scenario resolved = YamlNode.empty((swept.isEmpty() ? scenario : sweep).place() + where)
                    .locate(() -> Scenario.of(scenarioValues));
            points.add(new SweepPoint(
                    swept,
                    resolved,
                    new ConfiguredPlugin<>(model, Settings.of(declared, channelValues)),
                    channel.place() + where));
        }
        return List.copyOf(points);
    }

    /** Returns the parameter behind each key that a sweep may have. */
    static Map<String, Parameter<?>> sweepable(List<Parameter<?>> channelParameters) {
        Map<String, Parameter<?>> sweepable = new LinkedHashMap<>();
        Scenario.parameters().forEach(parameter -> sweepable.put(parameter.name(), parameter));
        channelParameters.forEach(parameter -> sweepable.put(CHANNEL_PREFIX + parameter.name(), parameter));
        return sweepable;
    }

    private List<Map<String, Object>> grid(YamlNode sweep, List<Parameter<?>> channelParameters) {
        Map<String, Parameter<?>> sweepable = sweepable(channelParameters);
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
