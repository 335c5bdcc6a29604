package org.isacbench.harness.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginKind;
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
        Map<String, YamlNode> entries = SettingsParser.pluginEntries(node, "an estimator");
        YamlNode idNode = entries.get("id");
        if (idNode == null) {
            throw node.error("this estimator has no id; write its id alone, or {id: ID, key: value}");
        }
        String id = idNode.asId();
        Plugin<JointEstimatorProvider> plugin = idNode.locate(() -> catalog.find(PluginKind.JOINT_ESTIMATOR, id));
        List<Parameter<?>> declared = plugin.provider().parameters();
        Map<String, Object> given = settings.given(id + " key", entries, declared, "id", "label", "coarse");
        ConfiguredPlugin<JointEstimatorProvider> joint = new ConfiguredPlugin<>(plugin, Settings.of(declared, given));
        // A plugin may take its claims from its settings, and refuse those.
        node.locate(joint::capabilities);
        node.locate(() -> joint.provider().sideInformation(joint.settings()));
        String label = entries.getOrDefault("label", YamlNode.scalar(idNode.place(), id))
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
        Map<String, YamlNode> entries = SettingsParser.pluginEntries(chosen, "coarse");
        YamlNode idNode = entries.getOrDefault("id", YamlNode.scalar(chosen.place(), usual.id()));
        String id = idNode.asId();
        Plugin<CoarseEstimatorProvider> plugin = idNode.locate(() -> catalog.find(PluginKind.COARSE_ESTIMATOR, id));
        List<Parameter<?>> declared = plugin.provider().parameters();
        Map<String, Object> values = new HashMap<>(id.equals(usual.id()) ? usual.settings() : Map.of());
        values.putAll(settings.given(id + " key", entries, declared, "id"));
        return new ConfiguredPlugin<>(plugin, chosen.locate(() -> Settings.of(declared, values)));
    }
}
