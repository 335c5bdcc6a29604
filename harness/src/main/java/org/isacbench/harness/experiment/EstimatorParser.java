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
import org.isacbench.harness.plugins.Configured;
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

    EstimatorSetup parse(Node node) {
        Map<String, Node> entries = SettingsParser.pluginEntries(node, "an estimator");
        Node idNode = entries.get("id");
        if (idNode == null) {
            throw node.error("this estimator has no id; write its id alone, or {id: ID, key: value}");
        }
        String id = idNode.asId();
        Plugin<JointEstimatorProvider> plugin = idNode.locate(() -> catalog.find(PluginKind.JOINT_ESTIMATOR, id));
        List<Parameter<?>> declared = plugin.provider().parameters();
        Map<String, Object> given = settings.given(id + " key", entries, declared, "id", "label", "coarse");
        Configured<JointEstimatorProvider> joint = new Configured<>(plugin, Settings.of(declared, given));
        String label =
                entries.getOrDefault("label", Node.scalar(idNode.place(), id)).asText("label");
        return new EstimatorSetup(label, joint, coarse(joint, entries.get("coarse"), node), node.place());
    }

    private Optional<Configured<CoarseEstimatorProvider>> coarse(
            Configured<JointEstimatorProvider> joint, @Nullable Node chosen, Node estimator) {
        Optional<CoarseChoice> usual = joint.provider().defaultCoarse(joint.settings());
        if (usual.isEmpty() && chosen != null) {
            throw chosen.error(joint.id() + " uses no coarse estimator; leave coarse out");
        }
        return usual.map(choice -> refine(choice, chosen == null ? Node.empty(estimator.place()) : chosen));
    }

    /** The default choice's settings stay in force unless the user names another coarse estimator. */
    private Configured<CoarseEstimatorProvider> refine(CoarseChoice usual, Node chosen) {
        Map<String, Node> entries = SettingsParser.pluginEntries(chosen, "coarse");
        Node idNode = entries.getOrDefault("id", Node.scalar(chosen.place(), usual.id()));
        String id = idNode.asId();
        Plugin<CoarseEstimatorProvider> plugin = idNode.locate(() -> catalog.find(PluginKind.COARSE_ESTIMATOR, id));
        List<Parameter<?>> declared = plugin.provider().parameters();
        Map<String, Object> values = new HashMap<>(id.equals(usual.id()) ? usual.settings() : Map.of());
        values.putAll(settings.given(id + " key", entries, declared, "id"));
        return new Configured<>(plugin, chosen.locate(() -> Settings.of(declared, values)));
    }
}
