package org.isacbench.external;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.arrays.NdArray;
import org.isacbench.bridge.BridgeProvider;
import org.isacbench.bridge.Peer;

/** Runs the user's program as an estimator. docs/reference/external.md has the protocol. */
public final class ExternalProvider extends BridgeProvider {
    private static final Parameter<List<String>> COMMAND =
            Parameter.texts("command", List.of(), "The program and its arguments, as a list; no shell reads them");
    private static final Parameter<String> FOLDER =
            Parameter.path("folder", ".", "The program's working folder, from the experiment file's");
    private static final Parameter<Map<String, Object>> OPTIONS =
            Parameter.valueMap("options", "Numbers, flags, texts and lists for the function");
    private static final Parameter<Map<String, String>> ENVIRONMENT =
            Parameter.textMap("environment", "Further environment variables");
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
        return Stream.of(
                        List.<Parameter<?>>of(
                                COMMAND, FOLDER, OPTIONS, ENVIRONMENT, ProgramFiles.READS, ProgramFiles.WRITES),
                        DECLARATIONS,
                        List.<Parameter<?>>of(TIMEOUT, STARTUP_TIMEOUT, SHOW_OUTPUT))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Optional<List<Path>> inputFiles(Settings settings) {
        Path folder = Path.of(settings.get(FOLDER));
        return Optional.of(ProgramFiles.of(
                folder, settings.get(COMMAND), settings.get(OPTIONS), settings.get(ENVIRONMENT), settings));
    }

    @Override
    protected Set<String> ignoredInTraining() {
        return Set.of(TIMEOUT.name(), STARTUP_TIMEOUT.name(), SHOW_OUTPUT.name());
    }

    @Override
    protected Peer connect(Settings settings, Optional<byte[]> model) {
        ProgramCommand program = new ProgramCommand(
                settings.get(COMMAND),
                Path.of(settings.get(FOLDER)).toAbsolutePath(),
                settings.get(ENVIRONMENT),
                settings.get(SHOW_OUTPUT));
        ProgramFiles.requireDeclared(program.folder(), settings);
        Map<String, NdArray> options = OptionTypes.arrays(settings.get(OPTIONS));
        if (model.isPresent() && options.containsKey("model")) {
            throw new InvalidInputException("the option 'model' is taken by the trained model; rename yours");
        }
        return new ChildPeer(program, options, model, settings.get(STARTUP_TIMEOUT), settings.get(TIMEOUT));
    }
}
