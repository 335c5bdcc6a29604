package org.isacbench.harness.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isacbench.api.BoundProvider;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.MetricProvider;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.PluginCatalog;

/**
 * An experiment with every id resolved and every default filled in.
 *
 * @param points the sweep's grid, the last key varying fastest; one point if nothing is swept
 * @param metrics those besides the built-in ones
 * @param convergence whether errors are recorded after each iteration
 * @param home the folder of the experiment's file
 */
public record Experiment(
        String name,
        int seed,
        int trials,
        List<SweepPoint> points,
        List<EstimatorSetup> estimators,
        List<ConfiguredPlugin<BoundProvider>> bounds,
        List<ConfiguredPlugin<MetricProvider>> metrics,
        boolean convergence,
        TrialControls controls,
        Path home) {
    /**
     * Reads an experiment file.
     *
     * @throws InvalidInputException with the file and line of the first mistake
     */
    public static Experiment read(Path file, PluginCatalog catalog, Consumer<String> warnings) throws IOException {
        return new ExperimentParser(file, catalog, warnings).parse(YamlReader.read(file));
    }

    /** Reads an experiment file for the sake of its frames, and passes over any estimators. */
    public static Experiment readFrames(Path file, PluginCatalog catalog, Consumer<String> warnings)
            throws IOException {
        return new ExperimentParser(file, catalog, warnings).parse(YamlReader.read(file), false);
    }

    /** Reads an experiment's text, as if a file held it. */
    public static Experiment parse(String yaml, Path file, PluginCatalog catalog, Consumer<String> warnings) {
        return new ExperimentParser(file, catalog, warnings).parse(YamlReader.read(yaml, file.toString()));
    }

    /** Reads an experiment's text as {@link #readFrames} reads a file. */
    public static Experiment parseFrames(String yaml, Path file, PluginCatalog catalog, Consumer<String> warnings) {
        return new ExperimentParser(file, catalog, warnings).parse(YamlReader.read(yaml, file.toString()), false);
    }

    public Experiment withTrials(int count) {
        return new Experiment(
                name,
                seed,
                ExperimentParser.TRIALS.parse(count),
                points,
                estimators,
                bounds,
                metrics,
                convergence,
                controls,
                home);
    }

    public Experiment withEstimators(List<EstimatorSetup> others) {
        return new Experiment(name, seed, trials, points, others, bounds, metrics, convergence, controls, home);
    }

    public Experiment withoutWarmUp() {
        TrialControls cold = new TrialControls(controls.timeLimitS(), controls.memoryLimitMb(), 0, controls.stop());
        return new Experiment(name, seed, trials, points, estimators, bounds, metrics, convergence, cold, home);
    }

    /** Returns this experiment with only those estimators and bounds that have one of the labels. */
    public Experiment restrictedTo(Collection<String> labels) {
        return new Experiment(
                name,
                seed,
                trials,
                points,
                estimators.stream()
                        .filter(setup -> labels.contains(setup.label()))
                        .toList(),
                bounds.stream().filter(bound -> labels.contains(bound.id())).toList(),
                metrics,
                convergence,
                controls,
                home);
    }

    /** Returns the labels of the estimators, then the ids of the bounds. */
    public List<String> labels() {
        return Stream.concat(
                        estimators.stream().map(EstimatorSetup::label),
                        bounds.stream().map(ConfiguredPlugin::id))
                .toList();
    }

    /** Returns what some entries of {@code metrics} define. */
    public static List<MetricDefinition> definitions(List<ConfiguredPlugin<MetricProvider>> metrics) {
        return metrics.stream()
                .flatMap(entry -> entry.provider().metrics(entry.settings()).stream())
                .toList();
    }

    /** Returns every use of a plugin. */
    public List<ConfiguredPlugin<?>> plugins() {
        List<ConfiguredPlugin<?>> used = new ArrayList<>(bounds);
        used.addAll(metrics);
        points.forEach(point -> used.addAll(point.plugins()));
        for (EstimatorSetup estimator : estimators) {
            used.add(estimator.joint());
            estimator.coarse().ifPresent(used::add);
        }
        return used;
    }
}
