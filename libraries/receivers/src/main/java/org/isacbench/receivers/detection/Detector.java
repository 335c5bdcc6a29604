package org.isacbench.receivers.detection;

import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/** Infers a block's symbols from its channel. */
@FunctionalInterface
public interface Detector {
    /** Returns the posterior, given the noise precision γ and the belief that it replaces. */
    SymbolPosterior detect(SignalBlock block, MatchedFilter matched, double noisePrecision, SymbolPosterior previous);

    /** Returns the same, perhaps on loan from a scratch. */
    default SymbolPosterior detect(
            SignalBlock block,
            MatchedFilter matched,
            double noisePrecision,
            SymbolPosterior previous,
            Scratch scratch) {
        return detect(block, matched, noisePrecision, previous);
    }
}
