package org.isacbench.harness.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isacbench.harness.execution.Trial;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.TrainedModel;
import org.isacbench.harness.io.Folders;
import org.isacbench.harness.run.Training;
import org.isacbench.harness.store.ModelStore;
import org.jspecify.annotations.Nullable;

/** The models of a replayed trial: a run's, or new ones in a folder that goes when this is closed. */
final class ReplayModels implements Closeable {
    private @Nullable Path scratch;

    /** Returns the experiment with the models that a run has used for a trial, and new ones where it has none. */
    Experiment ofRun(Experiment experiment, Trial trial, Path run, Console console) throws IOException {
        ModelStore store = new ModelStore(run);
        Map<String, Object> point = trial.point().swept();
        List<EstimatorSetup> setups = new ArrayList<>();
        for (EstimatorSetup setup : experiment.estimators()) {
            Optional<Path> file = store.use(setup.label(), point)
                    .map(use -> store.file(use.file()))
                    .filter(Files::exists);
            setups.add(
                    file.isPresent()
                            ? setup.withModels(Map.of(point, TrainedModel.in(file.get())))
                            : train(experiment.restrictedTo(List.of(setup.label())), trial, console)
                                    .estimators()
                                    .get(0));
        }
        return experiment.withEstimators(setups);
    }

    /** Returns the experiment with new models for a trial, which may lie beyond the experiment's own. */
    Experiment train(Experiment experiment, Trial trial, Console console) throws IOException {
        if (experiment.estimators().stream().allMatch(setup -> setup.trainer().isEmpty())) {
            return experiment;
        }
        if (scratch == null) {
            scratch = Files.createTempDirectory("isacbench-models-");
        }
        Experiment reaching =
                trial.index() < experiment.trials() ? experiment : experiment.withTrials(trial.index() + 1);
        return new Training(reaching, scratch, console)
                .complete((point, label) -> point.swept().equals(trial.point().swept()));
    }

    @Override
    public void close() throws IOException {
        if (scratch != null) {
            Folders.delete(scratch);
        }
    }
}
