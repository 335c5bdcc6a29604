package org.isacbench.harness.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.isacbench.api.BoundProvider;
import org.isacbench.harness.plugins.Configured;
import org.isacbench.harness.plugins.PluginCatalog;

/**
 * An experiment with every id resolved and every default filled in.
 *
 * @param points the sweep's grid, the last key varying fastest; one point if nothing is swept
 * @param convergence whether errors are recorded after each iteration
 */
public record Experiment(
        String name,
        int seed,
        int trials,
        List<Point> points,
        List<EstimatorSetup> estimators,
        List<Configured<BoundProvider>> bounds,
        boolean convergence) {
    /**
     * Reads an experiment file.
     *
     * @throws InvalidInputException with the file and line of the first mistake
     */
    public static Experiment read(Path file, PluginCatalog catalog, Consumer<String> warnings) throws IOException {
        return new ExperimentParser(file, catalog, warnings).parse(YamlReader.read(file));
    }

    public Experiment withTrials(int count) {
        return new Experiment(
                name, seed, ExperimentParser.TRIALS.parse(count), points, estimators, bounds, convergence);
    }
}
