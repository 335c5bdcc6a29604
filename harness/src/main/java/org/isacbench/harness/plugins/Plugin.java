package org.isacbench.harness.plugins;

import java.util.List;
import org.isacbench.api.Capability;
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
}
