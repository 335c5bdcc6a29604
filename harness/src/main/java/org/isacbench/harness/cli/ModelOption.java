package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.store.ModelFile;
import org.isacbench.harness.store.ModelStore;
import org.isacbench.harness.text.Formats;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The stored model with which a trained estimator works on the user's own frames. */
final class ModelOption {
    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "For a trained estimator: a file in a run's models folder.")
    private @Nullable Path file;

    ModelOption(Optional<Path> file) {
        this.file = file.orElse(null);
    }

    Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /**
     * Returns the estimator with the settings that its model was trained with.
     *
     * @param assignments the texts of {@code --set}
     * @throws InvalidInputException unless the model is the estimator's, and is given just if one is needed
     */
    EstimatorSetup applyTo(EstimatorSetup setup, List<String> assignments, Console console) throws IOException {
        String id = setup.joint().id();
        if (file == null) {
            if (setup.trainer().isPresent()) {
                throw new InvalidInputException(
                        id + " needs a trained model. Run an experiment with it on channels like"
                                + " yours ('isacbench run EXPERIMENT.yaml --out DIR'), then add --model DIR/"
                                + ModelStore.FOLDER + "/" + id + "-HASH.model");
            }
            return setup;
        }
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(
                    file + " is no file; --model takes a file in the " + ModelStore.FOLDER + " folder of a run");
        }
        ModelFile.Header model = ModelFile.read(file).header();
        if (!model.estimator().equals(id)) {
            throw new InvalidInputException(file + " is a model of " + model.estimator() + ", not of " + id
                    + "; change --estimator or --model");
        }
        if (!model.jarSha256().equals(setup.joint().plugin().jar().sha256())) {
            console.warn(file + " was trained with another build of " + id);
        }
        EstimatorSetup asTrained = new EstimatorSetup(
                setup.label(),
                new ConfiguredPlugin<>(setup.joint().plugin(), settings(setup, model, assignments)),
                setup.coarse(),
                setup.place());
        if (asTrained.trainer().isEmpty()) {
            throw new InvalidInputException(id + " takes no model with these settings; leave out --model");
        }
        return asTrained;
    }

    private Settings settings(EstimatorSetup setup, ModelFile.Header model, List<String> assignments) {
        Map<String, Object> values = new HashMap<>(setup.joint().settings().asMap());
        List<Parameter<?>> parameters = setup.joint().provider().parameters();
        for (Parameter<?> parameter : parameters) {
            String name = parameter.name();
            Object trained = model.settings().get(name);
            if (trained != null) {
                if (!parameter.parse(trained).equals(values.get(name))
                        && assignments.stream()
                                .anyMatch(
                                        text -> text.split("[=.]", 2)[0].strip().equals(name))) {
                    throw new InvalidInputException(file + " was trained with " + name + "=" + Formats.exact(trained)
                            + "; leave that out of --set, or train another model");
                }
                values.put(name, trained);
            }
        }
        return Settings.of(parameters, values);
    }
}
