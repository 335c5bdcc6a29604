package org.isacbench.harness.plugins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Provider;
import org.isacbench.harness.io.Jars;
import org.isacbench.harness.metrics.BuiltInMetrics;
import org.isacbench.harness.text.ChosenNames;
import org.isacbench.simulation.PluginKind;

/** The providers that are available, by id. */
public final class PluginCatalog {
    private static final Pattern ID = Pattern.compile("[a-z0-9-]+");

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
        return load(loader, folders, warnings, failure -> {});
    }

    /** Loads every jar in the folders, and also hands over each failure, for its stack trace. */
    public static PluginCatalog load(
            PluginLoader loader, List<Path> folders, Consumer<String> warnings, Consumer<Throwable> failures)
            throws IOException {
        List<Plugin<?>> found = new ArrayList<>();
        for (Path jar : jarsIn(folders)) {
            try {
                found.addAll(validated(loader.load(PluginJar.read(jar))));
            } catch (Exception | Error e) {
                failures.accept(e);
                warnings.accept(jar + " is left out: " + LoadFailures.explain(e));
            }
        }
        return new PluginCatalog(found);
    }

    /**
     * Returns this catalog with the plugins of one more jar.
     *
     * @throws InvalidInputException if the jar does not load, or has an id that is taken
     */
    public PluginCatalog with(PluginLoader loader, Path jar) {
        List<Plugin<?>> found = new ArrayList<>(plugins.values());
        try {
            found.addAll(validated(loader.load(PluginJar.read(jar))));
        } catch (Exception | Error e) {
            throw new InvalidInputException(jar + " does not load: " + LoadFailures.explain(e), e);
        }
        return new PluginCatalog(found);
    }

    /** Returns this catalog with the metrics of every run, which the harness's own jar provides. */
    public PluginCatalog withBuiltInMetrics() {
        PluginJar jar;
        try {
            jar = new PluginJar(Jars.holding(BuiltInMetrics.class), ApiVersion.release(), "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<Plugin<?>> found = new ArrayList<>(plugins.values());
        BuiltInMetrics.ALL.stream()
                .filter(provider -> !plugins.containsKey(provider.id()))
                .forEach(provider -> found.add(new Plugin<>(PluginKind.METRIC, provider, jar)));
        return new PluginCatalog(found);
    }

    private static List<Plugin<?>> validated(List<Plugin<?>> plugins) throws UnusableJarException {
        if (plugins.isEmpty()) {
            throw new UnusableJarException(
                    "it declares no provider",
                    "name each in META-INF/services, or, if this is a library, put it in its plugin's META-INF/lib");
        }
        for (Plugin<?> plugin : plugins) {
            String id = plugin.id();
            if (id == null || !ID.matcher(id).matches()) {
                throw new UnusableJarException(
                        plugin.provider().getClass().getName() + " has the id '" + id + "'",
                        "use lower-case letters, digits and hyphens");
            }
        }
        return plugins;
    }

    private static Set<Path> jarsIn(List<Path> folders) throws IOException {
        Set<Path> jars = new TreeSet<>();
        for (Path folder : folders) {
            try (Stream<Path> files = Files.list(folder.toRealPath())) {
                files.filter(PluginCatalog::isJar).forEach(jars::add);
            }
        }
        return jars;
    }

    /** Hidden files are passed over: macOS leaves a ._NAME.jar beside each jar on other file systems. */
    private static boolean isJar(Path file) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".jar") && !name.startsWith(".");
    }

    /** Returns all plugins, by kind and then by id. */
    public List<Plugin<?>> all() {
        return plugins.values().stream()
                .sorted(Comparator.comparingInt(plugin -> PluginKind.ALL.indexOf(plugin.kind())))
                .toList();
    }

    public <P extends Provider> List<Plugin<P>> all(PluginKind<P> kind) {
        return plugins.values().stream()
                .flatMap(plugin -> plugin.as(kind).stream())
                .toList();
    }

    /** Returns the ids of the plugins of one kind that claim all of some capabilities with their default settings. */
    public List<String> claiming(PluginKind<?> kind, Set<Capability> capabilities) {
        return all(kind).stream()
                .filter(plugin -> plugin.defaultCapabilities().containsAll(capabilities))
                .map(Plugin::id)
                .toList();
    }

    /** Returns the plugin with an id, or throws an error that names the nearest. */
    public Plugin<?> find(String id) {
        Plugin<?> plugin = plugins.get(id);
        if (plugin == null) {
            throw ChosenNames.unknown("plugin", id, plugins.keySet());
        }
        return plugin;
    }

    /** Returns the plugin of one kind with an id, or throws an error that names the nearest. */
    public <P extends Provider> Plugin<P> find(PluginKind<P> kind, String id) {
        List<Plugin<P>> candidates = all(kind);
        return candidates.stream()
                .filter(plugin -> plugin.id().equals(id))
                .findFirst()
                .orElseThrow(() -> ChosenNames.unknown(
                        kind.name(), id, candidates.stream().map(Plugin::id).toList()));
    }
}
