package org.isacbench.harness.plugins;

import java.util.List;
import org.isacbench.api.Capability;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;

/** A provider, and the jar that it came from. */
public record Plugin<P extends Provider>(PluginKind<P> kind, P provider, PluginJar jar) {
    public String id() {
        return provider.id();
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
