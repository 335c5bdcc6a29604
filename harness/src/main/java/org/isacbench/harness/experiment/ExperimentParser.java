package org.isacbench.harness.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.isacbench.api.BoundProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.harness.plugins.Configured;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginKind;

/** Resolves the top level of an experiment file. */
final class ExperimentParser {
    private static final List<String> KEYS =
            List.of("name", "seed", "trials", "scenario", "channel", "sweep", "estimators", "bounds", "convergence");
    private static final Parameter<Integer> SEED =
            Parameter.integer("seed", 1, 0, Integer.MAX_VALUE, "The root of all random streams");
    static final Parameter<Integer> TRIALS = Parameter.integer("trials", 100, 1, 100_000_000, "Frames for each point");
    private static final Parameter<Boolean> BOUNDS = Parameter.flag("bounds", false, "Evaluate every bound");
    private static final Parameter<Boolean> CONVERGENCE =
            Parameter.flag("convergence", false, "Record errors after each iteration");

    private final Path file;
    private final PluginCatalog catalog;
    private final Consumer<String> warnings;
    private final SettingsParser settings;

    ExperimentParser(Path file, PluginCatalog catalog, Consumer<String> warnings) {
        this.file = file;
        this.catalog = catalog;
        this.warnings = warnings;
        settings =
                new SettingsParser(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    }

    Experiment parse(Node root) {
        Map<String, Node> entries = root.asMapping("an experiment");
        SettingsParser.requireKnown("key", entries, KEYS);
        Node absent = Node.empty(file.toString());
        Node name = entries.get("name");
        List<Point> points = new SweepParser(catalog, settings)
                .parse(
                        entries.getOrDefault("scenario", absent),
                        entries.getOrDefault("channel", absent),
                        entries.getOrDefault("sweep", absent));
        List<Configured<BoundProvider>> bounds = value(entries, BOUNDS) ? bounds() : List.of();
        return new Experiment(
                name == null ? file.getFileName().toString().replaceFirst("\\.[^.]*$", "") : name.asText("name"),
                value(entries, SEED),
                value(entries, TRIALS),
                points,
                estimators(entries.getOrDefault("estimators", absent), bounds),
                bounds,
                value(entries, CONVERGENCE));
    }

    private static <T> T value(Map<String, Node> entries, Parameter<T> parameter) {
        Node node = entries.get(parameter.name());
        return node == null ? parameter.defaultValue() : node.parse(parameter);
    }

    private List<Configured<BoundProvider>> bounds() {
        List<Plugin<BoundProvider>> plugins = catalog.all(PluginKind.BOUND);
        if (plugins.isEmpty()) {
            warnings.accept(file + " asks for bounds, but no plugin provides one");
        }
        return plugins.stream()
                .map(plugin -> new Configured<>(plugin, Settings.defaults(plugin.provider())))
                .toList();
    }

    private List<EstimatorSetup> estimators(Node list, List<Configured<BoundProvider>> bounds) {
        if (list.asList().isEmpty()) {
            throw list.error("estimators must list at least one estimator; 'isacbench list' shows their ids");
        }
        EstimatorParser parser = new EstimatorParser(catalog, settings);
        Set<String> labels = bounds.stream().map(Configured::id).collect(Collectors.toCollection(HashSet::new));
        List<EstimatorSetup> estimators = new ArrayList<>();
        for (Node node : list.asList()) {
            EstimatorSetup estimator = parser.parse(node);
            if (!labels.add(estimator.label())) {
                throw node.error("the label '" + estimator.label() + "' is taken; give this estimator another label");
            }
            estimators.add(estimator);
        }
        return List.copyOf(estimators);
    }
}
