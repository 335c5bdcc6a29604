package org.isacbench.harness.plugins;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.isacbench.api.Provider;
import org.isacbench.simulation.PluginKind;

/** Instantiates the providers that one jar declares, and none that it merely sees. */
final class Providers {
    private Providers() {}

    static List<Plugin<?>> in(ClassLoader loader, PluginJar jar) {
        List<Plugin<?>> plugins = new ArrayList<>();
        for (PluginKind<?> kind : PluginKind.ALL) {
            plugins.addAll(ofKind(kind, loader, jar));
        }
        return plugins;
    }

    private static <P extends Provider> List<Plugin<P>> ofKind(PluginKind<P> kind, ClassLoader loader, PluginJar jar) {
        return ServiceLoader.load(kind.service(), loader).stream()
                .filter(found -> loader.equals(found.type().getClassLoader()))
                .map(found -> new Plugin<>(kind, found.get(), jar))
                .toList();
    }
}
