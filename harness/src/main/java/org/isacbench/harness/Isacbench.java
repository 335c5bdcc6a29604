package org.isacbench.harness;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.execution.LocalBackend;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.plugins.JpmsLoader;
import org.isacbench.harness.plugins.OsgiLoader;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.run.Progress;
import org.isacbench.harness.run.Run;
import org.isacbench.harness.run.RunOptions;
import org.isacbench.harness.run.Shard;
import org.isacbench.harness.store.RedoPolicy;

/**
 * A set of loaded plugins, with which experiments are run.
 *
 * <pre>{@code
 * try (Isacbench bench = Isacbench.builder().plugins(Path.of("isacbench/plugins")).open()) {
 *     RunResult result = bench.run(Path.of("study.yaml"), Path.of("results/study"));
 * }
 * }</pre>
 *
 * <p>An instance is for one thread at a time. It never exits Java or redirects the standard streams.
 */
public final class Isacbench implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Isacbench.class.getName());

    private final PluginLoader loader;
    private final PluginCatalog catalog;
    private final int threads;
    private final Progress progress;
    private boolean closed;

    private Isacbench(PluginLoader loader, Builder options) throws IOException {
        this.loader = loader;
        threads = options.threads;
        progress = new Warnings(options.warnings);
        catalog = PluginCatalog.load(loader, options.folders, progress::warn, progress::trace);
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Returns the ids of the plugins, in the order of {@code isacbench list}. */
    public List<String> pluginIds() {
        return catalog.all().stream().map(Plugin::id).toList();
    }

    /**
     * Does what {@code isacbench run EXPERIMENT --out FOLDER} does, resuming included. Failed trials are counted in the
     * result, not thrown.
     *
     * @throws InvalidInputException if the experiment has a mistake, or the folder holds outdated results or is in use
     * @throws java.util.concurrent.CancellationException if this thread is interrupted
     */
    public RunResult run(Path experiment, Path folder) throws IOException {
        if (closed) {
            throw new IllegalStateException("this Isacbench is closed; open another");
        }
        Objects.requireNonNull(folder, "folder");
        RunOptions options = new RunOptions(
                folder, LocalBackend.factory(threads, false, loader.getClass()), Shard.WHOLE, RedoPolicy.NOTHING);
        return new RunResult(Run.perform(Experiment.read(experiment, catalog, progress::warn), options, progress));
    }

    /** Unloads the plugins. Results stay usable. */
    @Override
    public void close() {
        closed = true;
        loader.close();
    }

    /** Chooses the plugins and how they run. */
    public static final class Builder {
        private final List<Path> folders = new ArrayList<>();
        private boolean osgi;
        private int threads = Runtime.getRuntime().availableProcessors();
        private Consumer<String> warnings = message -> LOG.log(Level.WARNING, message);

        private Builder() {}

        /** Adds a folder of plugin jars. None is implied, not even the product's {@code plugins/}. */
        public Builder plugins(Path folder) {
            folders.add(folder);
            return this;
        }

        /** Loads the plugins as {@code --loader osgi} does. */
        public Builder osgi() {
            osgi = true;
            return this;
        }

        /** Sets the number of frames worked on at once, by default one for each core. */
        public Builder threads(int count) {
            if (count < 1) {
                throw new InvalidInputException("threads must be at least 1, not " + count);
            }
            threads = count;
            return this;
        }

        /** Hands each distinct warning to a consumer, one at a time, instead of the {@link System.Logger}. */
        public Builder warnings(Consumer<String> consumer) {
            warnings = consumer;
            return this;
        }

        /**
         * Loads the plugins. A jar that does not load is left out with a warning.
         *
         * @throws InvalidInputException if two plugins have one id
         */
        public Isacbench open() throws IOException {
            PluginLoader loader = osgi ? new OsgiLoader() : new JpmsLoader();
            try {
                return new Isacbench(loader, this);
            } catch (IOException | RuntimeException | Error e) {
                loader.close();
                throw e;
            }
        }
    }

    private static final class Warnings implements Progress {
        private final Consumer<String> consumer;
        private final Set<String> given = new HashSet<>();

        Warnings(Consumer<String> consumer) {
            this.consumer = consumer;
        }

        @Override
        public synchronized void warn(String message) {
            if (given.add(message)) {
                consumer.accept(message);
            }
        }

        @Override
        public void trace(Throwable failure) {
            LOG.log(Level.DEBUG, "A plugin failed", failure);
        }
    }
}
