package org.isacbench.numerics.signal;

/** Infers a block's symbols from its channel. */
@FunctionalInterface
public interface Detector {
    /** Returns the posterior, given the noise precision γ and the belief that it replaces. */
    Symbols detect(Block block, Matched matched, double noisePrecision, Symbols previous);
}
