package org.isacbench.harness.execution;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Trainer;
import org.isacbench.api.TrainingFrame;
import org.isacbench.api.TrainingRequest;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.store.ModelFile;
import org.isacbench.simulation.TrainingFrames;

/** The training of one estimator at one point, in this JVM. */
public final class TrainingJob {
    private final EstimatorSetup setup;
    private final Trainer trainer;
    private final SweepPoint point;
    private final TrainingFrames frames;

    public TrainingJob(Experiment experiment, EstimatorSetup setup, SweepPoint point, Diagnostics diagnostics) {
        this.setup = setup;
        this.point = point;
        trainer = setup.trainer().orElseThrow();
        ChannelModel model = point.channel().provider().create(point.channel().settings());
        frames = new TrainingFrames(point.scenario(), model, experiment.seed(), experiment.trials(), diagnostics::warn);
        if (!point.channel().paths().isEmpty() && !splits(model)) {
            diagnostics.warn(point.channel().id() + " reads a file but does not implement ChannelModel.forTraining;"
                    + " if it draws stored channels from there, " + setup.label() + " is trained on the test's");
        }
    }

    private static boolean splits(ChannelModel model) {
        try {
            return model.getClass().getMethod("forTraining", IntSupplier.class).getDeclaringClass()
                    != ChannelModel.class;
        } catch (NoSuchMethodException e) {
            throw new LinkageError("every channel model has forTraining", e);
        }
    }

    /** Returns why the estimator takes no frames of this point, if it does not. */
    public Optional<String> refusal() {
        try {
            return refusal(frames.draw(0));
        } catch (InvalidInputException e) {
            throw e.at(point.place());
        }
    }

    private Optional<String> refusal(TrainingFrame drawn) {
        return Applicability.refusal(setup, drawn.frame(), drawn.truth());
    }

    /**
     * Trains on a thread of its own, with no time limit.
     *
     * @throws ExecutionException with the trainer's fault
     * @throws InvalidInputException if the user's settings are at fault
     * @throws CancellationException if this thread is interrupted
     */
    public ModelFile perform() throws ExecutionException {
        AtomicBoolean dismissed = new AtomicBoolean();
        GuardedThread thread = new GuardedThread("training-" + setup.label());
        try {
            return thread.call(() -> train(dismissed::get), Double.POSITIVE_INFINITY, () -> false);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof InvalidInputException refused) {
                throw refused.at("training " + setup.label()).at(setup.place());
            }
            throw e;
        } catch (TimeoutException e) {
            throw new ExecutionException(e);
        } finally {
            dismissed.set(true);
            thread.dismiss();
        }
    }

    private ModelFile train(BooleanSupplier cancelled) {
        if (trainer.frames() < 1) {
            throw new IllegalStateException("the trainer asks for " + trainer.frames() + " frames");
        }
        long start = System.nanoTime();
        byte[] model = trainer.train(new TrainingRequest(trainer.frames(), this::draw, frames.random(), cancelled));
        double seconds = (System.nanoTime() - start) / 1e9;
        return ModelFile.of(
                setup.joint(), trainer, seconds, Objects.requireNonNull(model, "the trainer returned null"));
    }

    private TrainingFrame draw(int index) {
        TrainingFrame drawn = frames.draw(index);
        refusal(drawn).ifPresent(reason -> {
            throw new InvalidInputException(
                    "in training frame " + index + ", " + reason + "; use channels of one kind");
        });
        return drawn;
    }
}
