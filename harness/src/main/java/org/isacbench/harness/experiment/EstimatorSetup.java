package org.isacbench.harness.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Trainer;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.PluginCatalog;

/**
 * A joint estimator as the user configured it.
 *
 * @param label its name in results
 * @param place where the user configured it, for errors that show only when it is created
 * @param models by a point's swept values, once the estimator has been trained
 */
public record EstimatorSetup(
        String label,
        ConfiguredPlugin<JointEstimatorProvider> joint,
        Optional<ConfiguredPlugin<CoarseEstimatorProvider>> coarse,
        String place,
        Map<Map<String, Object>, TrainedModel> models) {
    public EstimatorSetup(
            String label,
            ConfiguredPlugin<JointEstimatorProvider> joint,
            Optional<ConfiguredPlugin<CoarseEstimatorProvider>> coarse,
            String place) {
        this(label, joint, coarse, place, Map.of());
    }

    /** Resolves an id and the KEY=VALUE texts of {@code --set}. */
    public static EstimatorSetup fromCommandLine(PluginCatalog catalog, String id, List<String> assignments) {
        return fromCommandLine(catalog, id, assignments, Path.of(""));
    }

    /** Takes paths to be relative to a folder. */
    public static EstimatorSetup fromCommandLine(
            PluginCatalog catalog, String id, List<String> assignments, Path home) {
        return new EstimatorParser(catalog, new SettingsParser(home)).parse(Assignments.toNode(id, assignments));
    }

    /** Returns how the estimator is trained, if it is. */
    public Optional<Trainer> trainer() {
        try {
            return joint.provider().trainer(joint.settings());
        } catch (InvalidInputException e) {
            throw e.at(place);
        }
    }

    public EstimatorSetup withModels(Map<Map<String, Object>, TrainedModel> trained) {
        return new EstimatorSetup(label, joint, coarse, place, trained);
    }

    public TrainedModel modelAt(SweepPoint point) {
        return models.getOrDefault(point.swept(), TrainedModel.NONE);
    }

    /** Returns the names of the parts of the truth that the estimator is given. */
    public List<String> sideInformation() {
        return sideInformation(joint.provider(), joint.settings());
    }

    public Set<SideInformation.Kind> sideInformationKinds() {
        return joint.provider().sideInformation(joint.settings());
    }

    public static List<String> sideInformation(JointEstimatorProvider provider, Settings settings) {
        return provider.sideInformation(settings).stream()
                .sorted()
                .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                .toList();
    }
}
