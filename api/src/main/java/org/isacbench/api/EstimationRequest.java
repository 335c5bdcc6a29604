package org.isacbench.api;

import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Everything that an estimator is given for one frame. */
public final class EstimationRequest {
    private final Frame frame;
    private final RandomGenerator random;
    private final SideInformation sideInformation;
    private final @Nullable CoarseEstimator coarse;
    private final BooleanSupplier cancelled;
    private final Consumer<Supplier<Estimate>> listener;
    private final Consumer<String> warnings;

    private EstimationRequest(Builder builder) {
        frame = builder.frame;
        random = builder.random == null ? new SplittableRandom(0) : builder.random;
        sideInformation = builder.sideInformation;
        coarse = builder.coarse;
        cancelled = builder.cancelled;
        listener = builder.listener;
        warnings = builder.warnings;
    }

    public static Builder builder(Frame frame) {
        return new Builder(frame);
    }

    public Frame frame() {
        return frame;
    }

    /** Returns the only source of randomness that the estimator may use. */
    public RandomGenerator random() {
        return random;
    }

    public SideInformation sideInformation() {
        return sideInformation;
    }

    /** Runs the coarse estimator that the user chose. Its time counts as the caller's. */
    public CoarseEstimate runCoarse() {
        if (coarse == null) {
            throw new IllegalStateException(
                    "no coarse estimator was given; name one in the provider's defaultCoarse()");
        }
        return coarse.estimate(builder(frame)
                .random(random)
                .cancelledWhen(cancelled)
                .onWarning(warnings)
                .build());
    }

    /**
     * Ends the estimate if its result is no longer wanted. Call this at least once in each iteration.
     *
     * @throws CancellationException which the estimator must let pass
     */
    public void checkCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("the estimate was cancelled");
        }
    }

    /**
     * Offers the estimate at the end of an iteration, for convergence curves. The supplier is called, before this
     * method returns, only if somebody listens, and must not change the estimator's state.
     */
    public void reportIteration(Supplier<Estimate> estimate) {
        listener.accept(estimate);
    }

    /**
     * Tells the user of something that fails nothing. The same text is shown once.
     *
     * @since 1.1.0
     */
    public void warn(String message) {
        warnings.accept(message);
    }

    /** Collects the optional parts of a request. */
    public static final class Builder {
        private final Frame frame;
        private @Nullable RandomGenerator random;
        private SideInformation sideInformation = SideInformation.NONE;
        private @Nullable CoarseEstimator coarse;
        private BooleanSupplier cancelled = () -> false;
        private Consumer<Supplier<Estimate>> listener = estimate -> {};
        private Consumer<String> warnings = message -> {};

        private Builder(Frame frame) {
            this.frame = frame;
        }

        /** Sets the random source; the default has a fixed seed. */
        public Builder random(RandomGenerator value) {
            random = value;
            return this;
        }

        public Builder sideInformation(SideInformation value) {
            sideInformation = value;
            return this;
        }

        public Builder coarse(CoarseEstimator value) {
            coarse = value;
            return this;
        }

        public Builder cancelledWhen(BooleanSupplier value) {
            cancelled = value;
            return this;
        }

        /** Sets who is offered each iteration's estimate, on the estimator's thread. An offer ends with the call. */
        public Builder onIteration(Consumer<Supplier<Estimate>> value) {
            listener = value;
            return this;
        }

        /**
         * Sets who is told the estimator's warnings.
         *
         * @since 1.1.0
         */
        public Builder onWarning(Consumer<String> value) {
            warnings = value;
            return this;
        }

        public EstimationRequest build() {
            return new EstimationRequest(this);
        }
    }
}
