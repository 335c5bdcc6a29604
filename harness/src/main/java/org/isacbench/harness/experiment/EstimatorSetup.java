package org.isacbench.harness.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.PluginCatalog;

/**
 * A joint estimator as the user configured it.
 *
 * @param label its name in results
 * @param place where the user configured it, for errors that show only when it is created
 */
public record EstimatorSetup(
        String label,
        ConfiguredPlugin<JointEstimatorProvider> joint,
        Optional<ConfiguredPlugin<CoarseEstimatorProvider>> coarse,
        String place) {
    /** Resolves an id and the KEY=VALUE texts of {@code --set}. */
    public static EstimatorSetup fromCommandLine(PluginCatalog catalog, String id, List<String> assignments) {
        return new EstimatorParser(catalog, new SettingsParser(Path.of(""))).parse(Assignments.toNode(id, assignments));
    }

    /** Returns the names of the parts of the truth that the estimator is given. */
    public List<String> sideInformation() {
        return sideInformation(joint.provider());
    }

    public static List<String> sideInformation(JointEstimatorProvider provider) {
        return provider.sideInformation().stream()
                .sorted()
                .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                .toList();
    }
}
