package org.isacbench.harness.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;
import org.isacbench.api.WaveformProvider;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginKind;

/**
 * One plugin of an experiment: an entry of {@code metrics}, or the {@code channel} or {@code waveform}, whose keys a
 * sweep may change.
 *
 * @param name the section's key, which with a dot starts its keys in a sweep
 * @param entries as the user wrote them
 * @param given their values
 */
record PluginSection<P extends Provider>(
        String name, Plugin<P> plugin, Map<String, YamlNode> entries, Map<String, Object> given) {
    static final String CHANNEL = "channel";
    static final String WAVEFORM = "waveform";
    static final String DEFAULT_CHANNEL = "shared-scatterers";

    static PluginSection<ChannelModelProvider> channel(YamlNode node, PluginCatalog catalog, SettingsParser settings) {
        Map<String, YamlNode> entries = SettingsParser.pluginEntries(node, CHANNEL);
        YamlNode id = entries.getOrDefault("id", YamlNode.scalar(node.place(), DEFAULT_CHANNEL));
        return of(CHANNEL, find(PluginKind.CHANNEL_MODEL, id, catalog), entries, settings);
    }

    static PluginSection<WaveformProvider> waveform(YamlNode node, PluginCatalog catalog, SettingsParser settings) {
        Map<String, YamlNode> entries = SettingsParser.pluginEntries(node, WAVEFORM);
        YamlNode id = entries.get("id");
        if (id == null) {
            throw node.error("this waveform has no id; write {id: ID, key: value} with one of "
                    + catalog.claiming(PluginKind.WAVEFORM, Set.of()));
        }
        return of(WAVEFORM, find(PluginKind.WAVEFORM, id, catalog), entries, settings);
    }

    static PluginSection<MetricProvider> metric(
            YamlNode node, YamlNode id, PluginCatalog catalog, SettingsParser settings) {
        return of(
                MetricsParser.KEY,
                find(PluginKind.METRIC, id, catalog),
                SettingsParser.pluginEntries(node, "a metric"),
                settings);
    }

    private static <P extends Provider> Plugin<P> find(PluginKind<P> kind, YamlNode node, PluginCatalog catalog) {
        String id = node.asId();
        return node.locate(() -> catalog.find(kind, id));
    }

    private static <P extends Provider> PluginSection<P> of(
            String name, Plugin<P> plugin, Map<String, YamlNode> entries, SettingsParser settings) {
        List<Parameter<?>> declared = plugin.provider().parameters();
        return new PluginSection<>(
                name, plugin, entries, settings.given(plugin.id() + " key", entries, declared, "id"));
    }

    /** Returns the plugin as it is at a point of the sweep. */
    ConfiguredPlugin<P> at(Map<String, Object> swept) {
        Map<String, Object> values = new HashMap<>(given);
        swept.forEach((key, value) -> {
            if (key.startsWith(name + ".")) {
                values.put(key.substring(name.length() + 1), value);
            }
        });
        return new ConfiguredPlugin<>(plugin, Settings.of(plugin.provider().parameters(), values));
    }
}
