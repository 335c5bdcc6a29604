package org.isacbench.harness.execution;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.isacbench.api.CoarseEstimator;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.frames.EstimateChecks;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.store.ModelFile;
import org.isacbench.harness.text.Failures;
import org.jspecify.annotations.Nullable;

/**
 * An instance of an estimator, on a thread of its own. It is created outside the timing, and replaced after a failure.
 */
public final class EstimatorRunner implements AutoCloseable {
    private static final double LEAST_START_LIMIT_S = 900;
    private static final double CLOSE_LIMIT_S = 12;
    private static final long PATIENCE_MS = 500;

    private final EstimatorSetup setup;
    private final Optional<Path> model;
    private final double timeLimitS;
    private final BooleanSupplier cancelled;
    private final Diagnostics diagnostics;
    private @Nullable Seat seat;

    private record Instance(JointEstimator joint, Optional<CoarseEstimator> coarse) {}

    /** An instance with its thread. Work that has overrun keeps its seat, and the next estimate gets another. */
    private static final class Seat {
        final GuardedThread thread;
        volatile boolean dismissed;

        @Nullable
        Instance instance;

        Seat(String name) {
            thread = new GuardedThread(name);
        }
    }

    /** Takes the model's file if the estimator is trained. */
    public EstimatorRunner(
            EstimatorSetup setup,
            Optional<Path> model,
            double timeLimitS,
            BooleanSupplier cancelled,
            Diagnostics diagnostics) {
        this.setup = setup;
        this.model = model;
        this.timeLimitS = timeLimitS;
        this.cancelled = cancelled;
        this.diagnostics = diagnostics;
    }

    /**
     * Creates the instance now, so that bad settings stop a run before its first result.
     *
     * @throws InvalidInputException if the provider refuses the settings
     */
    public void start() {
        try {
            instanceOf(seat());
        } catch (ExecutionException | TimeoutException e) {
            // Each estimate tries again, and fails with the reason.
            if (failure(e).cause() instanceof InvalidInputException refusal) {
                throw refusal.at(setup.place());
            }
        }
    }

    /**
     * Completes the request with the coarse estimator and cancellation, then times and checks the estimate. A channel
     * alone gets its data from the standard detector, outside the time and its limit.
     *
     * @throws CancellationException if the work is no longer wanted
     */
    public CallOutcome estimate(EstimationRequest.Builder partial) {
        return estimate(partial, 0, true);
    }

    /** Estimates with some seconds more than the time limit, for the sake of the cost alone. */
    CallOutcome rehearse(EstimationRequest.Builder partial, double graceS) {
        return estimate(partial, graceS, false);
    }

    private CallOutcome estimate(EstimationRequest.Builder partial, double graceS, boolean complete) {
        Seat current = seat();
        try {
            Instance instance = instanceOf(current);
            instance.coarse().ifPresent(partial::coarse);
            EstimationRequest request = partial.cancelledWhen(() -> current.dismissed || cancelled.getAsBoolean())
                    .onWarning(message -> diagnostics.warn(setup.label() + ": " + message))
                    .build();
            CallOutcome.Success success;
            try (TakesTurns.Turn unused = instance.joint() instanceof TakesTurns shared
                    ? shared.awaitTurn(request::checkCancelled)
                    : () -> {}) {
                success = current.thread.call(() -> measure(instance.joint(), request), timeLimitS + graceS, cancelled);
            }
            return complete ? success.completedFor(request.frame()) : success;
        } catch (ExecutionException | TimeoutException e) {
            return failure(e);
        }
    }

    private static CallOutcome.Success measure(JointEstimator estimator, EstimationRequest request) {
        ThreadCost start = ThreadCost.now();
        Estimate estimate = estimator.estimate(request);
        ThreadCost cost = ThreadCost.now().minus(start);
        EstimateChecks.check(estimate, request.frame());
        // An estimator that times itself works in another process, of which this thread's meters know nothing.
        return new CallOutcome.Success(
                estimate,
                estimate.runtimeS().isPresent()
                        ? new ThreadCost(cost.wallS(), estimate.cpuTimeS().orElse(Double.NaN), Double.NaN)
                        : cost);
    }

    private CallOutcome.Failure failure(Exception e) {
        close();
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("the estimate was cancelled");
        }
        Throwable cause = e instanceof TimeoutException
                ? new TimeLimitException(timeLimitS)
                : Objects.requireNonNull(e.getCause());
        diagnostics.trace(cause);
        return new CallOutcome.Failure(cause);
    }

    private Seat seat() {
        if (seat == null) {
            seat = new Seat("estimator-" + setup.label());
        }
        return seat;
    }

    private Instance instanceOf(Seat current) throws ExecutionException, TimeoutException {
        if (current.instance == null) {
            current.instance = current.thread.call(this::create, Math.max(timeLimitS, LEAST_START_LIMIT_S), cancelled);
        }
        return current.instance;
    }

    private Instance create() throws IOException {
        Optional<CoarseEstimator> coarse =
                setup.coarse().map(chosen -> chosen.provider().create(chosen.settings()));
        JointEstimator joint = model.isPresent()
                ? setup.trainer()
                        .orElseThrow()
                        .create(ModelFile.read(model.get()).bytes())
                : setup.joint().provider().create(setup.joint().settings());
        return new Instance(joint, coarse);
    }

    @Override
    public void close() {
        Seat closing = seat;
        seat = null;
        if (closing == null) {
            return;
        }
        closing.dismissed = true;
        closing.thread.dismiss();
        if (closing.instance != null) {
            release(closing.instance.joint());
        }
        if (!closing.thread.endsWithin(PATIENCE_MS) && !cancelled.getAsBoolean()) {
            diagnostics.abandoned(setup.label());
        }
    }

    /** Closing is the plugin's code too, and may wait for the very estimate that hangs. */
    private void release(JointEstimator estimator) {
        GuardedThread closer = new GuardedThread("closing-" + setup.label());
        try {
            closer.call(Executors.callable(estimator::close, true), CLOSE_LIMIT_S, () -> false);
        } catch (ExecutionException | TimeoutException | CancellationException e) {
            diagnostics.warn(setup.label() + " did not close: "
                    + Failures.describe(Objects.requireNonNullElse(e.getCause(), e)));
        } finally {
            closer.dismiss();
        }
    }
}
