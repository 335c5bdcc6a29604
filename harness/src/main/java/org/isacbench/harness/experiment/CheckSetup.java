package org.isacbench.harness.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.simulation.Scenario;
import org.isacbench.testkit.Conformance;

/** Configures the conformance checks of one plugin from the KEY=VALUE texts of {@code --set}. */
public final class CheckSetup {
    private static final String SCENARIO = "scenario.";

    private CheckSetup() {}

    public static Conformance fromCommandLine(PluginCatalog catalog, Plugin<?> plugin, List<String> assignments) {
        List<String> own =
                assignments.stream().filter(text -> !isScenario(text)).toList();
        List<String> scenario = assignments.stream()
                .filter(CheckSetup::isScenario)
                .map(text -> text.substring(SCENARIO.length()))
                .toList();
        Conformance conformance =
                Conformance.of(plugin.provider()).withScenario(values("scenario", Scenario.parameters(), scenario));
        if (!(plugin.provider() instanceof JointEstimatorProvider)) {
            return conformance.withSettings(
                    values(plugin.id(), plugin.provider().parameters(), own));
        }
        EstimatorSetup setup = EstimatorSetup.fromCommandLine(catalog, plugin.id(), own);
        List<String> parameters = own.stream()
                .filter(text -> !text.matches("(?is)\\s*coarse\\s*[.=].*"))
                .toList();
        Conformance configured =
                conformance.withSettings(values(plugin.id(), plugin.provider().parameters(), parameters));
        return setup.coarse()
                .map(coarse -> configured.withCoarse(coarse.provider(), coarse.settings()))
                .orElse(configured);
    }

    private static boolean isScenario(String assignment) {
        return assignment.regionMatches(true, 0, SCENARIO, 0, SCENARIO.length());
    }

    /** Returns only what was given, so that a default which depends on a choice follows it when a check changes it. */
    private static Map<String, Object> values(String owner, List<Parameter<?>> declared, List<String> assignments) {
        Map<String, YamlNode> entries = Assignments.toNode(owner, assignments).asMapping(owner);
        return new SettingsParser(Path.of("")).given(owner + " key", entries, declared, List.of("id"));
    }
}
