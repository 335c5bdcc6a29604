package org.isacbench.harness.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.isacbench.api.Parameter;
import org.isacbench.harness.io.RelativePaths;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.text.Formats;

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
        SweepPoint first = experiment.points().get(0);
        first.waveform().ifPresent(waveform -> move(PluginSection.WAVEFORM, waveform, entries, folder));
        move(PluginSection.CHANNEL, first.channel(), entries, folder);
        List<YamlNode> estimators = new ArrayList<>();
        for (int i = 0; i < changes.size(); i++) {
            EstimatorSetup setup = variant(i, changes.get(i));
            Map<String, Object> all = new LinkedHashMap<>(changes.get(i));
            all.putAll(paths(setup.joint(), "", folder));
            setup.coarse().ifPresent(coarse -> all.putAll(paths(coarse, COARSE_PREFIX, folder)));
            estimators.add(changed(estimatorNode(i), all));
        }
        entries.put(ESTIMATORS, YamlNode.list(root.place(), estimators));
        entries.computeIfPresent(
                MetricsParser.KEY,
                (key, list) -> YamlNode.list(
                        list.place(),
                        IntStream.range(0, experiment.metrics().size())
                                .mapToObj(i -> changed(
                                        list.asList().get(i),
                                        paths(experiment.metrics().get(i), "", folder)))
                                .toList()));
        return YamlWriter.format(entries);
    }

    private void move(String section, ConfiguredPlugin<?> plugin, Map<String, YamlNode> entries, Path folder) {
        Map<String, Object> paths = paths(plugin, "", folder);
        if (paths.isEmpty()) {
            return;
        }
        entries.put(section, changed(entries.getOrDefault(section, YamlNode.empty(root.place())), paths));
        Map<String, YamlNode> axes = entriesOf(entries, "sweep");
        for (String parameter : paths.keySet()) {
            axes.computeIfPresent(
                    section + "." + parameter,
                    (key, axis) -> YamlNode.list(
                            axis.place(),
                            axis.asList().stream()
                                    .map(item -> scalar(seenFrom(folder, item.asText(key))))
                                    .toList()));
        }
        entries.computeIfPresent("sweep", (key, sweep) -> YamlNode.mapping(sweep.place(), axes));
    }

    private Map<String, Object> paths(ConfiguredPlugin<?> plugin, String prefix, Path folder) {
        Map<String, Object> paths = new LinkedHashMap<>();
        for (Parameter<?> parameter : plugin.provider().parameters()) {
            String value = plugin.settings().get(parameter).toString();
            if (parameter.type() == Parameter.Type.PATH && !value.isEmpty()) {
                paths.put(prefix + parameter.name(), seenFrom(folder, value));
            }
        }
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
