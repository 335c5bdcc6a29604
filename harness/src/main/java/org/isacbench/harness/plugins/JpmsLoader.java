package org.isacbench.harness.plugins;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.isacbench.api.Provider;

/** Loads each jar, with the libraries nested in it, as a module layer of its own above the API. */
public final class JpmsLoader implements PluginLoader {
    private final LibraryCache libraries = LibraryCache.forUser();

    @Override
    public List<Plugin<?>> load(PluginJar jar) throws IOException {
        ModuleLayer layer = layerOf(jar);
        List<Plugin<?>> plugins = new ArrayList<>();
        for (PluginKind<?> kind : PluginKind.ALL) {
            plugins.addAll(providers(kind, layer, jar));
        }
        return plugins;
    }

    private ModuleLayer layerOf(PluginJar jar) throws IOException {
        List<Path> modules = new ArrayList<>(List.of(jar.path()));
        modules.addAll(libraries.extract(jar));
        ModuleFinder finder = ModuleFinder.of(modules.toArray(Path[]::new));
        List<String> roots = finder.findAll().stream()
                .map(found -> found.descriptor().name())
                .toList();
        Configuration configuration = ModuleLayer.boot().configuration().resolve(finder, ModuleFinder.of(), roots);
        // The platform loader as parent hides the harness and its libraries, which are on the class path.
        return ModuleLayer.boot().defineModulesWithOneLoader(configuration, ClassLoader.getPlatformClassLoader());
    }

    private static <P extends Provider> List<Plugin<P>> providers(
            PluginKind<P> kind, ModuleLayer layer, PluginJar jar) {
        return ServiceLoader.load(layer, kind.service()).stream()
                .filter(found -> layer.equals(found.type().getModule().getLayer()))
                .map(found -> new Plugin<>(kind, found.get(), jar))
                .toList();
    }
}
