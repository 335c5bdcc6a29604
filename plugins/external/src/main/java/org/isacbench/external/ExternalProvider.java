package org.isacbench.external;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;

/** Runs the user's program as an estimator. docs/reference/external.md has the protocol. */
public final class ExternalProvider implements JointEstimatorProvider {
    private static final Parameter<List<String>> COMMAND =
            Parameter.texts("command", List.of(), "The program and its arguments, as a list; no shell reads them");
    private static final Parameter<String> FOLDER =
            Parameter.path("folder", ".", "The program's working folder, from the experiment file's");
    private static final Parameter<Map<String, String>> OPTIONS =
            Parameter.textMap("options", "Numbers, flags and texts for the function");
    private static final Parameter<Map<String, String>> ENVIRONMENT =
            Parameter.textMap("environment", "Further environment variables");
    private static final Parameter<List<String>> CAPABILITIES = Parameter.texts(
            "capabilities",
            List.of(),
            "The further frames that the program takes: "
                    + Stream.of(Capability.values()).map(Capability::id).collect(Collectors.joining(", ")));
    private static final Parameter<Double> TIMEOUT =
            Parameter.real("timeout_s", 600, 0.001, 1e7, "The longest wait for one estimate");
    private static final Parameter<Double> STARTUP_TIMEOUT =
            Parameter.real("startup_timeout_s", 120, 0.001, 1e7, "The longest wait for the program to be ready");
    private static final Parameter<Boolean> SHOW_OUTPUT =
            Parameter.flag("show_output", false, "Copy what the program prints to standard error");

    @Override
    public String id() {
        return "external";
    }

    @Override
    public String description() {
        return "Your Python, MATLAB or Octave function, run as a child process";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(COMMAND, FOLDER, OPTIONS, ENVIRONMENT, ProgramFiles.READS, ProgramFiles.WRITES, CAPABILITIES, TIMEOUT, STARTUP_TIMEOUT, SHOW_OUTPUT);
    }

    @Override
    public Optional<List<Path>> inputFiles(Settings settings) {
        Path folder = Path.of(settings.get(FOLDER));
        return Optional.of(ProgramFiles.of(
                folder, settings.get(COMMAND), settings.get(OPTIONS), settings.get(ENVIRONMENT), settings));
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return settings.get(CAPABILITIES).stream()
                .map(ExternalProvider::capability)
                .collect(Collectors.toSet());
    }

    private static Capability capability(String id) {
        return Stream.of(Capability.values())
                .filter(capability -> capability.id().equalsIgnoreCase(id.strip()))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("capabilities may list "
                        + Stream.of(Capability.values()).map(Capability::id).toList() + ", not '" + id + "'"));
    }

    @Override
    public JointEstimator create(Settings settings) {
        ProgramCommand program = new ProgramCommand(
                settings.get(COMMAND),
                Path.of(settings.get(FOLDER)).toAbsolutePath(),
                settings.get(ENVIRONMENT),
                settings.get(SHOW_OUTPUT));
        ProgramFiles.requireDeclared(program.folder(), settings);
        return new ExternalEstimator(
                program,
                OptionTypes.arrays(settings.get(OPTIONS)),
                !capabilities(settings).isEmpty(),
                settings.get(STARTUP_TIMEOUT),
                settings.get(TIMEOUT));
    }
}
