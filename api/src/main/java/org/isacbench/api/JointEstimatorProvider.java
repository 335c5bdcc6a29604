package org.isacbench.api;

import java.util.Optional;
import java.util.Set;

/** Makes estimators of channels, data and, optionally, scatterers. See {@link Provider} for how to ship one. */
public interface JointEstimatorProvider extends Provider {
    /**
     * Returns a configured estimator. This call is not timed, so slow start-up belongs here.
     *
     * @throws InvalidInputException if the settings contradict each other
     */
    JointEstimator create(Settings settings);

    /** Returns the parts of the truth that the estimator needs. It gets only these, and reports mark it. */
    default Set<SideInformation.Kind> sideInformation() {
        return Set.of();
    }

    /**
     * Returns the parts of the truth that an instance with these settings needs. This is what the harness asks.
     *
     * @since 1.1.0
     */
    default Set<SideInformation.Kind> sideInformation(Settings settings) {
        return sideInformation();
    }

    /** Returns the coarse estimator to use unless the user picks another; empty if the estimator uses none. */
    default Optional<CoarseChoice> defaultCoarse(Settings settings) {
        return Optional.empty();
    }

    /**
     * Returns how the estimator is trained; empty if it needs no training. With a trainer, the harness takes every
     * instance from {@link Trainer#create} and never calls {@link #create}, which may just throw. Reports mark the
     * estimator. This call must be cheap.
     *
     * @throws InvalidInputException if the settings contradict each other
     * @since 1.1.0
     */
    default Optional<Trainer> trainer(Settings settings) {
        return Optional.empty();
    }

    /**
     * Says whether the estimator is meant for finding channels. One that only detects targets says no, and is then never
     * suggested in place of an estimator whose channel was bad.
     *
     * @since 1.2.0
     */
    default boolean estimatesChannel() {
        return true;
    }
}
