package org.isacbench.api;

/**
 * A frame to learn from, with the truth behind it.
 *
 * @since 1.1.0
 */
public final class TrainingFrame {
    private final Frame frame;
    private final Truth truth;

    public TrainingFrame(Frame frame, Truth truth) {
        this.frame = frame;
        this.truth = truth;
    }

    public Frame frame() {
        return frame;
    }

    public Truth truth() {
        return truth;
    }
}
