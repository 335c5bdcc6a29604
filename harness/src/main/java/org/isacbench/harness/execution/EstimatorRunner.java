package org.isacbench.harness.execution;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.isacbench.api.CoarseEstimator;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.text.Failures;
import org.jspecify.annotations.Nullable;

/** One thread's instance of an estimator. It is created outside the timing, and replaced after a failure. */
public final class EstimatorRunner implements AutoCloseable {
    private final EstimatorSetup setup;
    private final BooleanSupplier cancelled;
    private final Diagnostics diagnostics;
    private @Nullable Instance instance;

    private record Instance(JointEstimator joint, Optional<CoarseEstimator> coarse) {}

    public EstimatorRunner(EstimatorSetup setup, BooleanSupplier cancelled, Diagnostics diagnostics) {
        this.setup = setup;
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
            instance = open();
        } catch (InvalidInputException e) {
            throw e.at(setup.place());
        } catch (Exception | Error e) {
            // Each estimate tries again, and fails with the reason.
            diagnostics.trace(e);
        }
    }

    /**
     * Completes the request with the coarse estimator and cancellation, then times and checks the estimate.
     *
     * @throws CancellationException if the work is no longer wanted
     */
    public Outcome estimate(EstimationRequest.Builder partial) {
        try {
            Instance current = open();
            instance = current;
            current.coarse().ifPresent(partial::coarse);
            EstimationRequest request = partial.cancelledWhen(cancelled).build();
            long start = System.nanoTime();
            Estimate estimate = current.joint().estimate(request);
            double runtimeS = (System.nanoTime() - start) / 1e9;
            EstimateChecks.check(estimate, request.frame());
            return new Outcome.Success(
                    estimate, Math.min(runtimeS, estimate.runtimeS().orElse(runtimeS)));
        } catch (Exception | Error e) {
            close();
            if (cancelled.getAsBoolean()) {
                throw new CancellationException("the estimate was cancelled");
            }
            diagnostics.trace(e);
            return new Outcome.Failure(e);
        }
    }

    private Instance open() {
        if (instance != null) {
            return instance;
        }
        Optional<CoarseEstimator> coarse =
                setup.coarse().map(chosen -> chosen.provider().create(chosen.settings()));
        return new Instance(setup.joint().provider().create(setup.joint().settings()), coarse);
    }

    @Override
    public void close() {
        Instance closing = instance;
        instance = null;
        if (closing != null) {
            try {
                closing.joint().close();
            } catch (RuntimeException e) {
                diagnostics.warn(setup.label() + " did not close: " + Failures.describe(e));
            }
        }
    }
}
