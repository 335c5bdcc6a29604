package org.isacbench.harness.plugins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.isacbench.api.Provider;

/**
 * Loads each modular jar, with the libraries nested in it, as a module layer of its own above the API.
 *
 * <p>A plain jar gets a class loader of its own instead. As an automatic module it would be refused for its file's
 * name, for a class without a package, or for two libraries that share a package.
 */
public final class JpmsLoader implements PluginLoader {
    /** A layer needs the API as a module, and its libraries would clash with the harness's if those were modules. */
    private static final boolean LAYERS_POSSIBLE =
            ModuleLayer.boot().equals(Provider.class.getModule().getLayer())
                    && !JpmsLoader.class.getModule().isNamed();

    private final LibraryCache libraries = LibraryCache.forUser();
    private final ClassLoader parent = new ApiClassLoader();
    private final List<URLClassLoader> opened = new ArrayList<>();

    @Override
    public List<Plugin<?>> load(PluginJar jar) throws IOException {
        JarContents contents = JarContents.read(jar.path());
        ApiVersion.check(contents);
        List<Path> jars = new ArrayList<>(List.of(jar.path()));
        jars.addAll(libraries.extract(jar, contents.libraries()));
        boolean layered = LAYERS_POSSIBLE && contents.isPluginModule();
        return Providers.in(
                layered ? layerLoader(contents.module().orElseThrow().name(), jars) : plainLoader(jars), jar);
    }

    private ClassLoader layerLoader(String pluginModule, List<Path> jars) throws IOException {
        ModuleFinder finder = ModuleFinder.of(jars.toArray(Path[]::new));
        if (finder.find(ApiVersion.NAME).isPresent()) {
            // In a layer the nested copy would hide the harness's API; a class loader asks its parent first.
            return plainLoader(jars);
        }
        List<String> roots = finder.findAll().stream()
                .map(found -> found.descriptor().name())
                .toList();
        Configuration configuration = ModuleLayer.boot().configuration().resolve(finder, ModuleFinder.of(), roots);
        return ModuleLayer.boot()
                .defineModulesWithOneLoader(configuration, parent)
                .findLoader(pluginModule);
    }

    private ClassLoader plainLoader(List<Path> jars) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path jar : jars) {
            urls.add(jar.toUri().toURL());
        }
        URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), parent);
        opened.add(loader);
        return loader;
    }

    @Override
    public void close() {
        try {
            for (URLClassLoader loader : opened) {
                loader.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
