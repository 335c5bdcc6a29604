package org.isacbench.harness.execution;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.experiment.TrainedModel;

/** The instances of one estimator for one thread: one for each of its models, or just one if it is not trained. */
final class ModelRunners implements AutoCloseable {
    private final EstimatorSetup setup;
    private final boolean trained;
    private final Function<Optional<Path>, EstimatorRunner> factory;
    private final Map<Optional<Path>, EstimatorRunner> runners = new HashMap<>();

    ModelRunners(EstimatorSetup setup, double timeLimitS, BooleanSupplier cancelled, Diagnostics diagnostics) {
        this.setup = setup;
        trained = setup.trainer().isPresent();
        factory = model -> new EstimatorRunner(setup, model, timeLimitS, cancelled, diagnostics);
    }

    /** Returns why there is no instance for a point, if there is none. */
    Optional<String> failureAt(SweepPoint point) {
        TrainedModel model = setup.modelAt(point);
        return trained && !model.exists() ? Optional.of(model.failure()) : Optional.empty();
    }

    EstimatorRunner at(SweepPoint point) {
        return runners.computeIfAbsent(
                trained ? Optional.of(Path.of(setup.modelAt(point).file())) : Optional.empty(), factory);
    }

    /** Creates an instance for the first of the points that has one. */
    void start(List<SweepPoint> points) {
        points.stream()
                .filter(point -> failureAt(point).isEmpty())
                .findFirst()
                .ifPresent(point -> at(point).start());
    }

    @Override
    public void close() {
        runners.values().forEach(EstimatorRunner::close);
    }
}
