package org.isacbench.api;

/**
 * An estimate whose shapes fit its frame, and the truth behind that frame.
 *
 * @since 1.1.0
 */
public final class ScoringRequest {
    private final Estimate estimate;
    private final Frame frame;
    private final Truth truth;

    public ScoringRequest(Estimate estimate, Frame frame, Truth truth) {
        this.estimate = estimate;
        this.frame = frame;
        this.truth = truth;
    }

    public Estimate estimate() {
        return estimate;
    }

    public Frame frame() {
        return frame;
    }

    public Truth truth() {
        return truth;
    }
}
