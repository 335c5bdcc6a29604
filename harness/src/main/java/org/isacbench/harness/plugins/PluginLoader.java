package org.isacbench.harness.plugins;

import java.io.IOException;
import java.util.List;

/** A way to load jars in isolation from each other. Providers are usable until the loader is closed. */
public interface PluginLoader extends AutoCloseable {
    /** Returns the providers that the jar itself declares. */
    List<Plugin<?>> load(PluginJar jar) throws IOException;

    @Override
    default void close() {}
}
