package org.isacbench.harness.plugins;

import org.isacbench.api.Provider;

/** A provider, and the jar that it came from. */
public record Plugin<P extends Provider>(PluginKind<P> kind, P provider, PluginJar jar) {
    public String id() {
        return provider.id();
    }
}
