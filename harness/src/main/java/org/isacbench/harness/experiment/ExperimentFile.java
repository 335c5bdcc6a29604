package org.isacbench.harness.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.isacbench.harness.io.RelativePaths;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.text.Formats;
import org.isacbench.simulation.PluginKind;

/** An experiment as the user wrote it, from which variants are made that differ in parameters of the estimators. */
public final class ExperimentFile {
    /** Stands before the name of a coarse estimator's parameter. */
    public static final String COARSE_PREFIX = "coarse.";

    private static final String COARSE = "coarse";
    private static final String ESTIMATORS = "estimators";

    private final YamlNode root;
    private final Experiment experiment;
    private final EstimatorParser parser;

    public ExperimentFile(Path file, PluginCatalog catalog, Consumer<String> warnings) throws IOException {
        root = YamlReader.read(file);
        experiment = new ExperimentParser(file, catalog, warnings).parse(root);
        parser = new EstimatorParser(catalog, new SettingsParser(experiment.home()));
    }

    public Experiment experiment() {
        return experiment;
    }

    /** Says whether the user gave a parameter of the estimator with this index. */
    public boolean gives(int estimator, String key) {
        Map<String, YamlNode> entries = SettingsParser.pluginEntries(estimatorNode(estimator), "an estimator");
        return key.startsWith(COARSE_PREFIX)
                ? entriesOf(entries, COARSE).containsKey(key.substring(COARSE_PREFIX.length()))
                : entries.containsKey(key);
    }

    /** Resolves an estimator as if its entry had some more keys. */
    public EstimatorSetup variant(int estimator, Map<String, Object> changes) {
        return parser.parse(changed(estimatorNode(estimator), changes));
    }

    /**
     * Returns the text of a file for another folder, whose paths lead where this one's do.
     *
     * @param changes more keys for each estimator
     */
    public String rewritten(String name, Path folder, List<Map<String, Object>> changes) {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        entries.put("name", scalar(name));
        root.asMapping("an experiment").forEach(entries::putIfAbsent);
        List<ConfiguredPlugin<?>> plugins = experiment.points().get(0).plugins();
        PluginKind.OF_FRAMES.forEach(kind -> move(kind, ConfiguredPlugin.ofKind(kind, plugins), entries, folder));
        move(PluginKind.METRIC, experiment.metrics(), entries, folder);
        List<YamlNode> estimators = new ArrayList<>();
        for (int i = 0; i < changes.size(); i++) {
            EstimatorSetup setup = variant(i, changes.get(i));
            Map<String, Object> all = new LinkedHashMap<>(changes.get(i));
            all.putAll(paths(setup.joint(), "", folder));
            setup.coarse().ifPresent(coarse -> all.putAll(paths(coarse, COARSE_PREFIX, folder)));
            estimators.add(changed(estimatorNode(i), all));
        }
        entries.put(ESTIMATORS, YamlNode.list(root.place(), estimators));
        return YamlWriter.format(entries);
    }

    private void move(
            PluginKind<?> kind,
            List<? extends ConfiguredPlugin<?>> plugins,
            Map<String, YamlNode> entries,
            Path folder) {
        if (plugins.stream().allMatch(plugin -> plugin.paths().isEmpty())) {
            return;
        }
        List<YamlNode> nodes = new ArrayList<>(
                PluginSection.nodes(kind, entries.getOrDefault(kind.key(), YamlNode.empty(root.place()))));
        Set<String> sweepable = new HashSet<>();
        for (int i = 0; i < plugins.size(); i++) {
            ConfiguredPlugin<?> plugin = plugins.get(i);
            nodes.set(i, changed(nodes.get(i), paths(plugin, "", folder)));
            sweepable.addAll(
                    paths(plugin, plugin.plugin().sweepPrefix(), folder).keySet());
        }
        Map<String, YamlNode> axes = entriesOf(entries, "sweep");
        for (String swept : sweepable) {
            axes.computeIfPresent(
                    swept,
                    (key, axis) -> YamlNode.list(
                            axis.place(),
                            axis.asList().stream()
                                    .map(item -> scalar(seenFrom(folder, item.asText(key))))
                                    .toList()));
        }
        entries.put(kind.key(), kind.isList() ? YamlNode.list(root.place(), nodes) : nodes.get(0));
        entries.computeIfPresent("sweep", (key, sweep) -> YamlNode.mapping(sweep.place(), axes));
    }

    private Map<String, Object> paths(ConfiguredPlugin<?> plugin, String prefix, Path folder) {
        Map<String, Object> paths = new LinkedHashMap<>();
        plugin.paths().forEach((parameter, path) -> paths.put(prefix + parameter.name(), seenFrom(folder, path)));
        return paths;
    }

    private String seenFrom(Path folder, String path) {
        return RelativePaths.from(folder, experiment.home().resolve(path));
    }

    private YamlNode estimatorNode(int index) {
        return Objects.requireNonNull(root.asMapping("an experiment").get(ESTIMATORS))
                .asList()
                .get(index);
    }

    private YamlNode changed(YamlNode plugin, Map<String, Object> changes) {
        Map<String, YamlNode> entries = SettingsParser.pluginEntries(plugin, "a plugin");
        changes.forEach((key, value) -> {
            if (key.startsWith(COARSE_PREFIX)) {
                Map<String, YamlNode> coarse = entriesOf(entries, COARSE);
                coarse.put(key.substring(COARSE_PREFIX.length()), scalar(value));
                entries.put(COARSE, YamlNode.mapping(plugin.place(), coarse));
            } else {
                entries.put(key, scalar(value));
            }
        });
        return changes.isEmpty() ? plugin : YamlNode.mapping(plugin.place(), entries);
    }

    private Map<String, YamlNode> entriesOf(Map<String, YamlNode> entries, String key) {
        return SettingsParser.pluginEntries(entries.getOrDefault(key, YamlNode.empty(root.place())), key);
    }

    private YamlNode scalar(Object value) {
        return YamlNode.scalar(root.place(), Formats.exact(value));
    }
}
