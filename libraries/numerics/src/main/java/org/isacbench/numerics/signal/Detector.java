package org.isacbench.numerics.signal;

/** Infers a block's symbols from its channel. */
@FunctionalInterface
public interface Detector {
    /** Returns the posterior, given the noise precision γ and the belief that it replaces. */
    SymbolPosterior detect(SignalBlock block, MatchedFilter matched, double noisePrecision, SymbolPosterior previous);
}
