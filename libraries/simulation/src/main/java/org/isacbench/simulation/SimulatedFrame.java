package org.isacbench.simulation;

import org.isacbench.api.Frame;
import org.isacbench.api.Truth;

/** A frame, which estimators see, and the truth behind it, which they do not. */
public record SimulatedFrame(Frame frame, Truth truth) {}
