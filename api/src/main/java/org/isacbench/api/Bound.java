package org.isacbench.api;

/** A lower bound on the errors of estimators, evaluated at the true scene. */
@FunctionalInterface
public interface Bound {
    /** Returns the bound for one trial, or the reason why it does not apply. */
    BoundResult evaluate(Frame frame, Truth truth);
}
