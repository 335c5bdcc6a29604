package org.isacbench.harness.execution;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginLoader;

/**
 * What another JVM is told before its first {@link TrialOrder}.
 *
 * @param loader the name of a {@link PluginLoader}'s class
 * @param jars the paths of the plugins that the experiment uses
 */
public record RemoteSetup(String loader, List<String> jars, PortableExperiment job) {
    public static RemoteSetup of(Experiment experiment, Class<? extends PluginLoader> loader) throws IOException {
        List<String> jars = experiment.plugins().stream()
                .filter(used -> !used.isBuiltIn())
                .map(used -> used.plugin().jar().path().toAbsolutePath().toString())
                .distinct()
                .toList();
        return new RemoteSetup(loader.getName(), jars, PortableExperiment.of(experiment));
    }

    public PluginLoader openLoader() {
        try {
            return Class.forName(loader)
                    .asSubclass(PluginLoader.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot make a " + loader, e);
        }
    }

    /**
     * Loads the plugins, and returns the experiment with them.
     *
     * @param here gives this JVM's path for each of the sender's jars and path parameters
     * @throws InvalidInputException if a jar does not load or is another
     */
    public Experiment resolve(PluginLoader opened, UnaryOperator<String> here) throws IOException {
        PluginCatalog catalog = new PluginCatalog(List.of());
        for (String jar : jars) {
            catalog = catalog.with(opened, Path.of(here.apply(jar)));
        }
        return job.resolve(catalog.withBuiltInMetrics(), here);
    }
}
