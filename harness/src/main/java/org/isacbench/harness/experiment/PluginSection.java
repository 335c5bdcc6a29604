package org.isacbench.harness.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.api.Parameter;
import org.isacbench.api.Provider;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.simulation.PluginKind;

/**
 * One plugin of an experiment, of any kind, written as {@code ID} or as {@code {id: ID, key: value}}.
 *
 * @param entries as the user wrote them
 * @param given the values of the parameters among them
 */
record PluginSection<P extends Provider>(Plugin<P> plugin, Map<String, YamlNode> entries, Map<String, Object> given) {
    /** Returns the nodes of the plugins under a kind's key. */
    static List<YamlNode> nodes(PluginKind<?> kind, YamlNode value) {
        return kind.isList() || (value.isEmpty() && kind.defaultId().isEmpty()) ? value.asList() : List.of(value);
    }

    static Map<String, YamlNode> entries(PluginKind<?> kind, YamlNode node) {
        return SettingsParser.pluginEntries(node, kind.isList() ? kind.withArticle() : kind.key());
    }

    static <P extends Provider> PluginSection<P> parse(
            PluginKind<P> kind, YamlNode node, PluginCatalog catalog, SettingsParser settings) {
        return parse(kind, node, kind.defaultId(), catalog, settings);
    }

    static <P extends Provider> PluginSection<P> parse(
            PluginKind<P> kind, YamlNode node, String defaultId, PluginCatalog catalog, SettingsParser settings) {
        Map<String, YamlNode> entries = entries(kind, node);
        if (!entries.containsKey("id") && defaultId.isEmpty()) {
            throw node.error(
                    "this " + kind.word() + " has no id; write its id alone, or {id: ID, key: value}, with one of "
                            + catalog.all(kind).stream().map(Plugin::id).toList());
        }
        YamlNode idNode = entries.getOrDefault("id", YamlNode.scalar(node.place(), defaultId));
        String id = idNode.asId();
        Plugin<P> plugin = idNode.locate(() -> catalog.find(kind, id));
        List<Parameter<?>> declared = plugin.provider().parameters();
        return new PluginSection<>(
                plugin, entries, settings.given(id + " key", entries, declared, kind.reservedKeys()));
    }

    ConfiguredPlugin<P> configured() {
        return at(Map.of());
    }

    /** Returns the plugin as it is at a point of the sweep. */
    ConfiguredPlugin<P> at(Map<String, Object> swept) {
        Map<String, Object> values = new HashMap<>(given);
        swept.forEach((key, value) -> {
            if (key.startsWith(plugin.sweepPrefix())) {
                values.put(key.substring(plugin.sweepPrefix().length()), value);
            }
        });
        return plugin.with(values);
    }
}
