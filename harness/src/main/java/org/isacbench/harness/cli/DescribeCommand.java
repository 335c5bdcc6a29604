package org.isacbench.harness.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.isacbench.api.Capability;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.text.Formats;
import org.isacbench.simulation.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints what a plugin declares about itself. */
@Command(name = "describe", description = "Show a plugin's parameters, defaults, needs and citation.")
final class DescribeCommand extends PluginCommand {
    private static final String SCENARIO = "scenario";

    @Parameters(paramLabel = "ID", description = "A plugin's id, or 'scenario' for the scenario keys.")
    private String id = "";

    DescribeCommand(Environment environment) {
        super(environment);
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        if (id.equals(SCENARIO)) {
            printParameters(Scenario.parameters());
            return ExitStatus.DONE;
        }
        Plugin<?> plugin = catalog.withBuiltInMetrics().find(id);
        Provider provider = plugin.provider();
        print(id + " (" + plugin.kind().name() + "): " + provider.description());
        print("Version " + plugin.jar().version() + ", from " + plugin.jar().path());
        provider.citation().ifPresent(citation -> print("Cite: " + citation));
        if (provider instanceof JointEstimatorProvider estimator) {
            printList("Side information", EstimatorSetup.sideInformation(estimator, Settings.defaults(estimator)));
            estimator
                    .trainer(Settings.defaults(estimator))
                    .ifPresent(trainer -> print("Trained on " + trainer.frames() + " frames with their truth."));
            estimator
                    .defaultCoarse(Settings.defaults(estimator))
                    .ifPresent(coarse -> print("Coarse estimator: " + coarse.id() + " "
                            + Formats.assignments(new TreeMap<>(coarse.settings()))));
        }
        plugin.defaultMetrics()
                .forEach(metric -> print("Metric " + metric.name() + ": " + metric.title() + "; "
                        + metric.better().name().toLowerCase(Locale.ROOT) + " is better"));
        printList(
                "Capabilities",
                plugin.defaultCapabilities().stream().map(Capability::id).toList());
        printList(
                "Does not support",
                provider.unsupported().stream()
                        .sorted()
                        .map(feature -> feature.name().toLowerCase(Locale.ROOT))
                        .toList());
        printParameters(provider.parameters());
        return ExitStatus.DONE;
    }

    private void printList(String heading, List<String> items) {
        if (!items.isEmpty()) {
            print(heading + ": " + String.join(", ", items));
        }
    }

    private void printParameters(List<Parameter<?>> parameters) {
        print(parameters.isEmpty() ? "No parameters." : "Parameters:");
        for (Parameter<?> parameter : parameters) {
            print("  " + parameter.name() + " = " + Formats.exact(parameter.defaultValue()) + "  (" + domain(parameter)
                    + ")");
            print("      " + parameter.help());
            parameter
                    .tuningRange()
                    .ifPresent(range -> print("      'tune' searches from " + Formats.exact(range.low()) + " to "
                            + Formats.exact(range.high()) + "."));
            for (Parameter.Preset preset : parameter.presets()) {
                print("      The default is " + Formats.exact(preset.value()) + " when " + preset.parameter() + " is "
                        + Formats.exact(preset.when()) + ".");
            }
        }
    }

    private static String domain(Parameter<?> parameter) {
        if (!parameter.choices().isEmpty()) {
            return String.join(" | ", parameter.choices());
        }
        return parameter.type().name().toLowerCase(Locale.ROOT).replace('_', ' ')
                + parameter
                        .range()
                        .map(range -> " from " + Formats.exact(range.low()) + " to " + Formats.exact(range.high()))
                        .orElse("");
    }
}
