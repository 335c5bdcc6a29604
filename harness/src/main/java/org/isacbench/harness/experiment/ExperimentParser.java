package org.isacbench.harness.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.api.BoundProvider;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Parameter;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.simulation.PluginKind;

/** Resolves the top level of an experiment file. */
final class ExperimentParser {
    private static final List<String> KEYS = Stream.of(
                    List.of("name", "seed", "trials", "scenario"),
                    PluginKind.OF_FRAMES.stream().map(PluginKind::key).toList(),
                    List.of("sweep", "estimators", "bounds", "metrics", "convergence"),
                    TrialControls.KEYS)
            .flatMap(List::stream)
            .toList();
    private static final Parameter<Integer> SEED =
            Parameter.integer("seed", 1, 0, Integer.MAX_VALUE, "The root of all random streams");
    static final Parameter<Integer> TRIALS = Parameter.integer("trials", 100, 1, 100_000_000, "Frames for each point");
    private static final Parameter<Boolean> BOUNDS = Parameter.flag("bounds", false, "Evaluate every bound");
    private static final Parameter<Boolean> CONVERGENCE =
            Parameter.flag("convergence", false, "Record errors after each iteration");
    static final List<Parameter<?>> PARAMETERS = List.of(SEED, TRIALS, BOUNDS, CONVERGENCE);

    private final Path file;
    private final Path home;
    private final PluginCatalog catalog;
    private final Consumer<String> warnings;
    private final SettingsParser settings;

    ExperimentParser(Path file, PluginCatalog catalog, Consumer<String> warnings) {
        this.file = file;
        this.catalog = catalog;
        this.warnings = warnings;
        home = Objects.requireNonNull(file.toAbsolutePath().getParent());
        settings = new SettingsParser(home);
    }

    Experiment parse(YamlNode root) {
        return parse(root, true);
    }

    Experiment parse(YamlNode root, boolean withEstimators) {
        Map<String, YamlNode> entries = root.asMapping("an experiment");
        SettingsParser.requireKnown("key", entries, KEYS);
        Function<String, YamlNode> section = key -> entries.getOrDefault(key, YamlNode.empty(file.toString()));
        YamlNode name = entries.get("name");
        List<SweepPoint> points = new SweepParser(catalog, settings).parse(section);
        List<ConfiguredPlugin<BoundProvider>> bounds = YamlNode.valueOf(entries, BOUNDS) ? bounds() : List.of();
        List<ConfiguredPlugin<MetricProvider>> metrics =
                new MetricsParser(catalog, settings).parse(section.apply("metrics"));
        return new Experiment(
                name == null ? file.getFileName().toString().replaceFirst("\\.[^.]*$", "") : name.asText("name"),
                YamlNode.valueOf(entries, SEED),
                YamlNode.valueOf(entries, TRIALS),
                points,
                withEstimators ? estimators(section.apply("estimators"), bounds) : List.of(),
                bounds,
                metrics,
                YamlNode.valueOf(entries, CONVERGENCE),
                TrialControls.parse(entries, Experiment.definitions(metrics)),
                home);
    }

    private List<ConfiguredPlugin<BoundProvider>> bounds() {
        List<Plugin<BoundProvider>> plugins = catalog.all(PluginKind.BOUND);
        if (plugins.isEmpty()) {
            warnings.accept(file + " asks for bounds, but no plugin provides one");
        }
        return plugins.stream().map(plugin -> plugin.with(Map.of())).toList();
    }

    private List<EstimatorSetup> estimators(YamlNode list, List<ConfiguredPlugin<BoundProvider>> bounds) {
        if (list.asList().isEmpty()) {
            throw list.error("estimators must list at least one estimator; 'isacbench list' shows their ids");
        }
        EstimatorParser parser = new EstimatorParser(catalog, settings);
        Set<String> labels = bounds.stream().map(ConfiguredPlugin::id).collect(Collectors.toCollection(HashSet::new));
        List<EstimatorSetup> estimators = new ArrayList<>();
        for (YamlNode node : list.asList()) {
            EstimatorSetup estimator = parser.parse(node);
            if (!labels.add(estimator.label())) {
                throw node.error("the label '" + estimator.label() + "' is taken; give this estimator another label");
            }
            estimators.add(estimator);
        }
        return List.copyOf(estimators);
    }
}
