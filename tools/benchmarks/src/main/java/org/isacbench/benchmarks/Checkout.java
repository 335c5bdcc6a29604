package org.isacbench.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.isacbench.harness.plugins.JpmsLoader;
import org.isacbench.harness.plugins.PluginCatalog;
import org.jspecify.annotations.Nullable;

/** The checkout that is measured, which the run script names. */
final class Checkout {
    private static @Nullable PluginCatalog plugins;

    private Checkout() {}

    static Path file(String path) {
        return Path.of(
                Objects.requireNonNull(System.getProperty("checkout"), "start this with tools/benchmarks/run"), path);
    }

    /** Returns the built-in plugins, loaded as the product loads them. */
    static synchronized PluginCatalog plugins() {
        if (plugins == null) {
            try {
                plugins = PluginCatalog.load(
                        new JpmsLoader(), List.of(file("distribution/target/isacbench/plugins")), System.err::println);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return plugins;
    }
}
