package org.isacbench.harness.plugins;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isacbench.api.Capability;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;
import org.isacbench.simulation.PluginKind;

/** A provider, and the jar that it came from. */
public record Plugin<P extends Provider>(PluginKind<P> kind, P provider, PluginJar jar) {
    public String id() {
        return provider.id();
    }

    /** Returns this plugin if it is of a kind. */
    <Q extends Provider> Optional<Plugin<Q>> as(PluginKind<Q> wanted) {
        return kind.equals(wanted)
                ? Optional.of(new Plugin<>(wanted, wanted.service().cast(provider), jar))
                : Optional.empty();
    }

    /** Gives values to some parameters, and their defaults to the rest. */
    public ConfiguredPlugin<P> with(Map<String, ?> values) {
        return new ConfiguredPlugin<>(this, Settings.of(provider.parameters(), values));
    }

    public String sweepPrefix() {
        return kind.sweepPrefix(id());
    }

    /** Returns what it claims with its default settings, in the order of their declaration. */
    public List<Capability> defaultCapabilities() {
        return provider.capabilities(Settings.defaults(provider)).stream()
                .sorted()
                .toList();
    }

    /** Returns the metrics that it defines with its default settings; none if it needs others, or is of another kind. */
    public List<MetricDefinition> defaultMetrics() {
        try {
            return provider instanceof MetricProvider metrics
                    ? metrics.metrics(Settings.defaults(provider))
                    : List.of();
        } catch (InvalidInputException needsSettings) {
            return List.of();
        }
    }
}
