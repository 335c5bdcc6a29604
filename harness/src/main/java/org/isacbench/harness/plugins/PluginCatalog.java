package org.isacbench.harness.plugins;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Provider;
import org.isacbench.harness.text.Failures;
import org.isacbench.harness.text.Names;

/** The providers that are available, by id. */
public final class PluginCatalog {
    private final Map<String, Plugin<?>> plugins = new TreeMap<>();

    /**
     * Makes a catalog.
     *
     * @throws InvalidInputException if two plugins have one id
     */
    public PluginCatalog(List<Plugin<?>> found) {
        for (Plugin<?> plugin : found) {
            Plugin<?> earlier = plugins.put(plugin.id(), plugin);
            if (earlier != null) {
                throw new InvalidInputException("the id '" + plugin.id() + "' is in both "
                        + earlier.jar().path() + " and " + plugin.jar().path() + "; remove one jar or change one id");
            }
        }
    }

    /** Loads every jar in the folders. One that does not load is reported and left out. */
    public static PluginCatalog load(PluginLoader loader, List<Path> folders, Consumer<String> warnings)
            throws IOException {
        List<Plugin<?>> found = new ArrayList<>();
        for (Path jar : jarsIn(folders)) {
            try {
                found.addAll(loader.load(PluginJar.read(jar)));
            } catch (IOException | RuntimeException | LinkageError | ServiceConfigurationError e) {
                warnings.accept(jar + " is left out: " + Failures.describe(e));
            }
        }
        return new PluginCatalog(found);
    }

    private static Set<Path> jarsIn(List<Path> folders) throws IOException {
        Set<Path> jars = new TreeSet<>();
        for (Path folder : folders) {
            try (Stream<Path> files = Files.list(folder.toRealPath())) {
                files.filter(file -> file.toString().endsWith(".jar")).forEach(jars::add);
            }
        }
        return jars;
    }

    /** Returns all plugins, by kind and then by id. */
    public List<Plugin<?>> all() {
        return plugins.values().stream()
                .sorted(Comparator.comparingInt(plugin -> PluginKind.ALL.indexOf(plugin.kind())))
                .toList();
    }

    public <P extends Provider> List<Plugin<P>> all(PluginKind<P> kind) {
        return plugins.values().stream()
                .filter(plugin -> plugin.kind().equals(kind))
                .map(plugin -> new Plugin<>(kind, kind.service().cast(plugin.provider()), plugin.jar()))
                .toList();
    }

    /** Returns the plugin with an id, or throws an error that names the nearest. */
    public Plugin<?> find(String id) {
        Plugin<?> plugin = plugins.get(id);
        if (plugin == null) {
            throw Names.unknown("plugin", id, plugins.keySet());
        }
        return plugin;
    }

    /** Returns the plugin of one kind with an id, or throws an error that names the nearest. */
    public <P extends Provider> Plugin<P> find(PluginKind<P> kind, String id) {
        List<Plugin<P>> candidates = all(kind);
        return candidates.stream()
                .filter(plugin -> plugin.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Names.unknown(
                        kind.name(), id, candidates.stream().map(Plugin::id).toList()));
    }
}
