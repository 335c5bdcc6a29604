package org.isacbench.harness.experiment;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.simulation.PluginKind;
import org.jspecify.annotations.Nullable;

/** Resolves one estimator, and the coarse estimator that it starts from. */
final class EstimatorParser {
    private final PluginCatalog catalog;
    private final SettingsParser settings;

    EstimatorParser(PluginCatalog catalog, SettingsParser settings) {
        this.catalog = catalog;
        this.settings = settings;
    }

    EstimatorSetup parse(YamlNode node) {
        PluginSection<JointEstimatorProvider> section =
                PluginSection.parse(PluginKind.JOINT_ESTIMATOR, node, catalog, settings);
        Map<String, YamlNode> entries = section.entries();
        ConfiguredPlugin<JointEstimatorProvider> joint = section.configured();
        // A plugin may take its claims from its settings, and refuse those.
        node.locate(joint::capabilities);
        node.locate(() -> joint.provider().sideInformation(joint.settings()));
        String label = entries.getOrDefault("label", YamlNode.scalar(node.place(), joint.id()))
                .asText("label");
        return new EstimatorSetup(label, joint, coarse(joint, entries.get("coarse"), node), node.place());
    }

    private Optional<ConfiguredPlugin<CoarseEstimatorProvider>> coarse(
            ConfiguredPlugin<JointEstimatorProvider> joint, @Nullable YamlNode chosen, YamlNode estimator) {
        Optional<CoarseChoice> usual = joint.provider().defaultCoarse(joint.settings());
        if (usual.isEmpty() && chosen != null) {
            throw chosen.error(joint.id() + " uses no coarse estimator; leave coarse out");
        }
        return usual.map(choice -> refine(choice, chosen == null ? YamlNode.empty(estimator.place()) : chosen));
    }

    /** The default choice's settings stay in force unless the user names another coarse estimator. */
    private ConfiguredPlugin<CoarseEstimatorProvider> refine(CoarseChoice usual, YamlNode chosen) {
        PluginSection<CoarseEstimatorProvider> section =
                PluginSection.parse(PluginKind.COARSE_ESTIMATOR, chosen, usual.id(), catalog, settings);
        Map<String, Object> values =
                new HashMap<>(section.plugin().id().equals(usual.id()) ? usual.settings() : Map.of());
        values.putAll(section.given());
        return chosen.locate(() -> section.plugin().with(values));
    }
}
