package org.isacbench.harness.plugins;

import org.isacbench.api.Provider;
import org.isacbench.api.Settings;

/** A plugin with a value for each of its parameters. */
public record Configured<P extends Provider>(Plugin<P> plugin, Settings settings) {
    public P provider() {
        return plugin.provider();
    }

    public String id() {
        return plugin.id();
    }
}
