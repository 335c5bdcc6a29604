package org.isacbench.harness.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.BiPredicate;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Trainer;
import org.isacbench.harness.execution.TrainingJob;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.experiment.TrainedModel;
import org.isacbench.harness.store.ModelFile;
import org.isacbench.harness.store.ModelNames;
import org.isacbench.harness.store.ModelStore;
import org.isacbench.harness.text.Failures;
import org.isacbench.harness.text.Formats;

/** Gives an experiment's trained estimators their models: the stored ones where they hold, and new ones elsewhere. */
public final class Training {
    private final Experiment experiment;
    private final ModelStore store;
    private final Progress progress;
    private final Map<String, ModelFile.Header> ready = new HashMap<>();
    private final Map<String, TrainedModel> failed = new HashMap<>();

    /** Keeps the models in a run's folder. */
    public Training(Experiment experiment, Path folder, Progress progress) throws IOException {
        this.experiment = experiment;
        this.progress = progress;
        store = new ModelStore(folder);
    }

    /** Finds an estimator's model, of a known name, at one point. */
    @FunctionalInterface
    private interface Source {
        TrainedModel model(EstimatorSetup setup, SweepPoint point, String name) throws IOException;
    }

    /** Returns the experiment with its models, after training those that are lacking where results are due. */
    public Experiment complete(BiPredicate<SweepPoint, String> isDue) throws IOException {
        Experiment trained = withModels((setup, point, name) -> {
            store.forgetUnless(setup.label(), point.swept(), name);
            if (!isStored(name) && isDue.test(point, setup.label()) && !failed.containsKey(name)) {
                train(setup, point, name);
            }
            ModelFile.Header model = ready.get(name);
            if (model == null) {
                return failed.getOrDefault(name, TrainedModel.NONE);
            }
            store.assign(setup.label(), point.swept(), name, model);
            return TrainedModel.in(store.file(name));
        });
        store.save();
        return trained;
    }

    /** Returns the experiment with the models that are stored, and says how many are not. It writes nothing. */
    Experiment preview(BiPredicate<SweepPoint, String> isDue) throws IOException {
        Set<String> lacking = new HashSet<>();
        Experiment found = withModels((setup, point, name) -> {
            if (isStored(name)) {
                return TrainedModel.in(store.file(name));
            }
            if (isDue.test(point, setup.label())
                    && new TrainingJob(experiment, setup, point, progress)
                            .refusal()
                            .isEmpty()) {
                lacking.add(name);
            }
            return TrainedModel.NONE;
        });
        if (!lacking.isEmpty()) {
            progress.say("Models to train first: " + lacking.size()
                    + ". The estimated time leaves out the training, and an estimator that has no model yet.");
        }
        return found;
    }

    private Experiment withModels(Source source) throws IOException {
        if (experiment.estimators().stream().allMatch(setup -> setup.trainer().isEmpty())) {
            return experiment;
        }
        ModelNames names = new ModelNames(experiment);
        List<EstimatorSetup> setups = new ArrayList<>();
        for (EstimatorSetup setup : experiment.estimators()) {
            Map<Map<String, Object>, TrainedModel> models = new LinkedHashMap<>();
            Optional<Trainer> trainer = setup.trainer();
            if (trainer.isPresent()) {
                for (SweepPoint point : experiment.points()) {
                    models.put(point.swept(), source.model(setup, point, names.of(setup, trainer.get(), point)));
                }
            }
            setups.add(setup.withModels(models));
        }
        return experiment.withEstimators(setups);
    }

    private boolean isStored(String name) throws IOException {
        if (!ready.containsKey(name) && Files.exists(store.file(name))) {
            ready.put(name, ModelFile.read(store.file(name)).header());
        }
        return ready.containsKey(name);
    }

    /** A plugin's fault fails the trials that need this model, and the other estimators go on. */
    private void train(EstimatorSetup setup, SweepPoint point, String name) throws IOException {
        String who = setup.label() + (point.swept().isEmpty() ? "" : " at " + Formats.assignments(point.swept()));
        try {
            TrainingJob job = new TrainingJob(experiment, setup, point, progress);
            if (job.refusal().isEmpty()) {
                progress.say("Training " + who + " on "
                        + setup.trainer().orElseThrow().frames() + " frames.");
                ModelFile model = job.perform();
                model.write(store.file(name));
                ready.put(name, model.header());
            }
        } catch (InvalidInputException | CancellationException e) {
            throw e;
        } catch (ExecutionException | RuntimeException e) {
            Throwable cause = e instanceof ExecutionException ? Objects.requireNonNull(e.getCause()) : e;
            String reason = "training failed: " + Failures.describe(cause);
            progress.trace(cause);
            progress.warn(who + ": " + reason);
            failed.put(name, TrainedModel.failed(reason));
        }
    }
}
