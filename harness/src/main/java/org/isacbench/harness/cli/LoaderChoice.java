package org.isacbench.harness.cli;

import java.util.Locale;
import org.isacbench.harness.plugins.JpmsLoader;
import org.isacbench.harness.plugins.OsgiLoader;
import org.isacbench.harness.plugins.PluginLoader;

/** The values of {@code --loader}. */
enum LoaderChoice {
    JPMS,
    OSGI;

    PluginLoader open() {
        return switch (this) {
            case JPMS -> new JpmsLoader();
            case OSGI -> new OsgiLoader();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
