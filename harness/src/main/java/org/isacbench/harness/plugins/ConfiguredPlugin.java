package org.isacbench.harness.plugins;

import java.util.List;
import java.util.Set;
import org.isacbench.api.Capability;
import org.isacbench.api.Parameter;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;

/** A plugin with a value for each of its parameters. */
public record ConfiguredPlugin<P extends Provider>(Plugin<P> plugin, Settings settings) {
    public P provider() {
        return plugin.provider();
    }

    public String id() {
        return plugin.id();
    }

    public Set<Capability> capabilities() {
        return provider().capabilities(settings);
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
