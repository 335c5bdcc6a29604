package org.isacbench.harness.plugins;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isacbench.api.Capability;
import org.isacbench.api.Parameter;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;
import org.isacbench.harness.metrics.BuiltInMetrics;
import org.isacbench.simulation.PluginKind;

/** A plugin with a value for each of its parameters. */
public record ConfiguredPlugin<P extends Provider>(Plugin<P> plugin, Settings settings) {
    /** Returns those of one kind, in their order. */
    public static <P extends Provider> List<ConfiguredPlugin<P>> ofKind(
            PluginKind<P> kind, List<ConfiguredPlugin<?>> all) {
        return all.stream()
                .flatMap(
                        one -> one.plugin.as(kind).map(plugin -> new ConfiguredPlugin<>(plugin, one.settings)).stream())
                .toList();
    }

    public P provider() {
        return plugin.provider();
    }

    public String id() {
        return plugin.id();
    }

    /** Says whether it is the harness's own, which an experiment lists only to change its settings. */
    public boolean isBuiltIn() {
        return provider() instanceof BuiltInMetrics;
    }

    public Set<Capability> capabilities() {
        return provider().capabilities(settings);
    }

    /** Returns the path parameters that name something, with their values. */
    public Map<Parameter<?>, String> paths() {
        Map<Parameter<?>, String> paths = new LinkedHashMap<>();
        for (Parameter<?> parameter : provider().parameters()) {
            String value = settings.get(parameter).toString();
            if (parameter.type() == Parameter.Type.PATH && !value.isEmpty()) {
                paths.put(parameter, value);
            }
        }
        return paths;
    }

    /** Returns the entries of all its lists of text, such as the words of a command. */
    public List<String> words() {
        return provider().parameters().stream()
                .filter(parameter -> parameter.type() == Parameter.Type.TEXT_LIST)
                .flatMap(parameter -> ((List<?>) settings.get(parameter)).stream())
                .map(Object::toString)
                .toList();
    }
}
