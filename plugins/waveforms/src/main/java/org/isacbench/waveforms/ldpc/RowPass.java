package org.isacbench.waveforms.ldpc;

/**
 * One sweep of a vector update over a layer. Java stops inlining when a method has grown large, which leaves the last
 * vector loops in it many times slower. It does not inline a call with three or more targets, so each pass is compiled alone.
 *
 * @param <A> the type of an array of LLRs
 */
@FunctionalInterface
interface RowPass<A> {
    void run(A beliefs, Layer layer, A messages, A scratch);
}
