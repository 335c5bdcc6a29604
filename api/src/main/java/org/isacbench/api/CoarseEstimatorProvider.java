package org.isacbench.api;

/** Makes estimators of where to look for scatterers. See {@link Provider} for how to ship one. */
public interface CoarseEstimatorProvider extends Provider {
    /** Returns a configured estimator. */
    CoarseEstimator create(Settings settings);
}
