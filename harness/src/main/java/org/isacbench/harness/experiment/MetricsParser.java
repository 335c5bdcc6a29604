package org.isacbench.harness.experiment;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.MetricProvider;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.Scores;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.simulation.PluginKind;

/** Resolves an experiment's further metrics, and keeps their names apart. */
final class MetricsParser {
    private final PluginCatalog catalog;
    private final SettingsParser settings;
    /** A report's own files start with the first two. */
    private final Set<String> taken = new HashSet<>(Set.of("map", "table", Scores.STANDARD_DETECTOR));

    MetricsParser(PluginCatalog catalog, SettingsParser settings) {
        this.catalog = catalog.withBuiltInMetrics();
        this.settings = settings;
        claim(Metric.including(List.of()).stream()
                .filter(metric -> !metric.givesWay())
                .map(Metric::definition)
                .toList());
    }

    List<ConfiguredPlugin<MetricProvider>> parse(YamlNode list) {
        List<ConfiguredPlugin<MetricProvider>> chosen = new ArrayList<>();
        for (YamlNode node : list.asList()) {
            YamlNode id = PluginSection.entries(PluginKind.METRIC, node).get("id");
            if (id != null && isBuiltIn(id.asId())) {
                throw id.error(id.asId() + " is part of every run; list only further metrics here");
            }
            ConfiguredPlugin<MetricProvider> plugin = PluginSection.parse(PluginKind.METRIC, node, catalog, settings)
                    .configured();
            chosen.add(node.locate(() -> claimed(plugin)));
        }
        return List.copyOf(chosen);
    }

    private boolean isBuiltIn(String id) {
        return catalog.all().stream().noneMatch(plugin -> plugin.id().equals(id))
                && Metric.including(List.of()).stream().map(Metric::id).anyMatch(id::equals);
    }

    private ConfiguredPlugin<MetricProvider> claimed(ConfiguredPlugin<MetricProvider> plugin) {
        if (plugin.isBuiltIn()) {
            claim(plugin.id());
            return plugin;
        }
        List<MetricDefinition> metrics = plugin.provider().metrics(plugin.settings());
        if (metrics.isEmpty()) {
            throw new InvalidInputException(plugin.id() + " defines no metric; check its settings");
        }
        claim(metrics);
        return plugin;
    }

    /** The metrics of one scorer may share a field, such as a weight. */
    private void claim(List<MetricDefinition> metrics) {
        Set<String> fields = new LinkedHashSet<>();
        for (MetricDefinition metric : metrics) {
            claim(metric.name());
            fields.addAll(metric.fields());
        }
        metrics.forEach(metric -> fields.remove(metric.name()));
        fields.forEach(this::claim);
    }

    private void claim(String name) {
        if (!taken.add(name)) {
            throw new InvalidInputException("the name '" + name + "' is taken; list a metric once, or rename it");
        }
    }
}
