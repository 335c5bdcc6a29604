package org.isacbench.api;

import java.util.Set;

/**
 * Makes the model of an estimator that learns from frames with their truth, and estimators from that model. The harness
 * trains once for each sweep point that needs its own model, stores the bytes, and sends them wherever trials run.
 *
 * @see JointEstimatorProvider#trainer
 * @since 1.1.0
 */
public interface Trainer {
    /** Returns the number of frames to train on, at least 1. */
    int frames();

    /**
     * Returns the model. Its bytes must depend on the request and the settings alone, or shards cannot be merged.
     *
     * @throws InvalidInputException if it cannot learn from such frames
     */
    byte[] train(TrainingRequest request);

    /**
     * Returns an estimator that uses a model, which another JVM may have trained. This call is not timed.
     *
     * @throws InvalidInputException if the bytes are no model of this estimator
     */
    JointEstimator create(byte[] model);

    /**
     * Returns the keys that the model does not depend on, as a sweep names them: {@code snr_db}, {@code waveform.mcs}.
     * Points that differ only in these share a model.
     */
    default Set<String> ignoredKeys() {
        return Set.of();
    }

    /** Returns the names of the provider's own parameters that the model does not depend on. */
    default Set<String> ignoredParameters() {
        return Set.of();
    }
}
