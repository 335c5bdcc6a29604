package org.isacbench.api;

/** Estimates the channels and data of one frame. The harness closes and replaces an instance that has failed. */
@FunctionalInterface
public interface JointEstimator extends AutoCloseable {
    /**
     * Returns the estimate. It must depend on the request alone and assume no scale: a frame received c times as
     * strongly gives c times the channel and the same data.
     *
     * @throws InvalidInputException if this estimator cannot handle the frame
     */
    Estimate estimate(EstimationRequest request);

    /** Releases whatever the instance holds. It may be called from another thread while an estimate is running. */
    @Override
    default void close() {}
}
