package org.isacbench.harness.execution;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Provider;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.experiment.TrainedModel;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginJar;
import org.isacbench.harness.store.Json;
import org.isacbench.harness.store.RunManifest;
import org.isacbench.simulation.PluginKind;

/**
 * An experiment in a form that can be sent to another JVM, which has the same plugin jars.
 *
 * @param manifest a {@link RunManifest} as JSON
 * @param pointPlaces where the user wrote each point, for errors
 * @param estimatorPlaces likewise for each estimator
 * @param models for each estimator that has been trained, by its label, the model at each point
 */
public record PortableExperiment(
        String manifest,
        List<String> pointPlaces,
        List<String> estimatorPlaces,
        Map<String, List<TrainedModel>> models) {
    static PortableExperiment of(Experiment experiment) throws IOException {
        return new PortableExperiment(
                Json.text(RunManifest.of(experiment)),
                experiment.points().stream().map(SweepPoint::place).toList(),
                experiment.estimators().stream().map(EstimatorSetup::place).toList(),
                experiment.estimators().stream()
                        .filter(setup -> !setup.models().isEmpty())
                        .collect(Collectors.toMap(
                                EstimatorSetup::label,
                                setup -> experiment.points().stream()
                                        .map(setup::modelAt)
                                        .toList())));
    }

    /**
     * Returns the experiment with this JVM's plugins.
     *
     * @param here gives this JVM's path for a model's, and for the value of a path parameter
     * @throws InvalidInputException if a plugin is missing or its jar is another
     */
    Experiment resolve(PluginCatalog catalog, UnaryOperator<String> here) throws IOException {
        RunManifest run = Json.parse(manifest, RunManifest.class);
        run.plugins().forEach((id, origin) -> {
            PluginJar jar = catalog.find(id).jar();
            if (!jar.sha256().equals(origin.sha256())) {
                throw new InvalidInputException(
                        jar.path() + " is not the jar that this run started with; restore it or start the run again");
            }
        });
        RunManifest.Plan plan = run.experiment();
        return new Experiment(
                plan.name(),
                plan.seed(),
                plan.trials(),
                IntStream.range(0, pointPlaces.size())
                        .mapToObj(i -> point(plan.points().get(i), pointPlaces.get(i), catalog, here))
                        .toList(),
                IntStream.range(0, estimatorPlaces.size())
                        .mapToObj(i -> estimator(plan.estimators().get(i), estimatorPlaces.get(i), catalog, here))
                        .map(setup -> withModels(setup, plan, here))
                        .toList(),
                plan.bounds().stream()
                        .map(bound -> configured(PluginKind.BOUND, bound, catalog, here))
                        .toList(),
                plan.metrics().stream()
                        .map(metric -> configured(PluginKind.METRIC, metric.provider(), catalog, here))
                        .toList(),
                plan.convergence(),
                plan.controls(),
                Path.of(""));
    }

    private EstimatorSetup withModels(EstimatorSetup setup, RunManifest.Plan plan, UnaryOperator<String> here) {
        List<TrainedModel> sent = models.getOrDefault(setup.label(), List.of());
        Map<Map<String, Object>, TrainedModel> arrived = new HashMap<>();
        for (int i = 0; i < sent.size(); i++) {
            TrainedModel model = sent.get(i);
            arrived.put(
                    plan.points().get(i).swept(),
                    model.exists() ? TrainedModel.in(Path.of(here.apply(model.file()))) : model);
        }
        return setup.withModels(arrived);
    }

    private static SweepPoint point(
            RunManifest.PlannedPoint point, String place, PluginCatalog catalog, UnaryOperator<String> here) {
        List<ConfiguredPlugin<?>> plugins = new ArrayList<>();
        for (PluginKind<?> kind : PluginKind.OF_FRAMES) {
            point.choices(kind).forEach(choice -> plugins.add(configured(kind, choice, catalog, here)));
        }
        return new SweepPoint(
                point.swept(), SweepPoint.scenario(point.scenario(), plugins, new HashMap<>()), plugins, place);
    }

    private static EstimatorSetup estimator(
            RunManifest.PlannedEstimator planned, String place, PluginCatalog catalog, UnaryOperator<String> here) {
        return new EstimatorSetup(
                planned.label(),
                configured(PluginKind.JOINT_ESTIMATOR, planned.estimator(), catalog, here),
                Optional.ofNullable(planned.coarse())
                        .map(coarse -> configured(PluginKind.COARSE_ESTIMATOR, coarse, catalog, here)),
                place);
    }

    private static <P extends Provider> ConfiguredPlugin<P> configured(
            PluginKind<P> kind, RunManifest.Choice choice, PluginCatalog catalog, UnaryOperator<String> here) {
        Plugin<P> plugin = catalog.find(kind, choice.id());
        Map<String, Object> values = new HashMap<>(choice.settings());
        plugin.with(values).paths().forEach((parameter, path) -> values.put(parameter.name(), here.apply(path)));
        return plugin.with(values);
    }
}
