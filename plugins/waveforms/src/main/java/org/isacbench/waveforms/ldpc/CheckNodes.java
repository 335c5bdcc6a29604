package org.isacbench.waveforms.ldpc;

/**
 * The decoder's hot loops, over the Z checks of one row. Implementations give identical results.
 *
 * <p>An update replaces the messages of a row's checks, and changes the beliefs by as much. It may spoil the beliefs
 * beyond the last check's, up to the {@link #padded} number.
 */
public interface CheckNodes {
    /**
     * Updates a row by the sum-product rule, in a forward and a backward pass (Hu, Eleftheriou, Arnold and Dholakia,
     * GLOBECOM 2001). Two ratios combine to (|a + b| − |a − b|) / 2 + f(|a + b|) − f(|a − b|), with f(x) = ln(1 + e⁻ˣ).
     *
     * @param starts for each edge, the index in the beliefs of the first check's bit
     * @param messages the padded number for each edge, in an order of the update's own
     * @param scratch at least as many
     */
    void sumProduct(short[] beliefs, int[] starts, short[] messages, short[] scratch, int checks);

    /** Updates a row by offset min-sum. */
    void minSum(byte[] beliefs, int[] starts, byte[] messages, int checks);

    /**
     * Returns whether the beliefs' signs satisfy all checks of a row. A belief of 0 satisfies none, or silence would pass
     * as the word of zeros.
     */
    boolean satisfied(short[] beliefs, int[] starts, int checks);

    boolean satisfied(byte[] beliefs, int[] starts, int checks);

    /** Returns the number of checks, rounded up to whole vectors of ratios with so many bits. */
    int padded(int checks, int bits);

    static CheckNodes scalar() {
        return new ScalarCheckNodes();
    }

    /** Returns the vector implementation, or warns and returns the scalar one. */
    static CheckNodes fastest() {
        String reason;
        try {
            if (VectorCheckNodes.isAccelerated()) {
                return new VectorCheckNodes();
            }
            reason = "this processor has no suitable vector instructions";
        } catch (LinkageError e) {
            reason = "the Vector API is not loaded; start Java with --add-modules jdk.incubator.vector";
        }
        System.getLogger(CheckNodes.class.getName())
                .log(System.Logger.Level.WARNING, "Using the slower scalar LDPC decoder: " + reason);
        return scalar();
    }
}
