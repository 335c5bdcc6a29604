package org.isacbench.waveforms.ldpc;

/**
 * The decoder's hot loops, over the Z checks of one row. Implementations give identical results.
 *
 * <p>An update replaces the messages of a row's checks, and changes the beliefs by as much. It may spoil the beliefs
 * beyond the last check's, up to the {@link #padded} number.
 */
public interface CheckNodes {
    /** The steps of a 16-bit ratio in one natural unit. */
    int UNIT = 40;

    /** The largest input and message. A bit has at most 30 checks, so its sum cannot overflow. */
    int LIMIT = 1000;

    /** What min-sum takes off each message, for being too sure. */
    int OFFSET = 18;

    /** The parabola max(0, REACH − x)² / (4·REACH) stands for ln(1 + e⁻ˣ). */
    int REACH = 128;

    /** log₂(4·REACH). */
    int PARABOLA_SHIFT = 9;

    int ROUNDING = 1 << (PARABOLA_SHIFT - 1);

    /**
     * Updates a row by the sum-product rule, in a forward and a backward pass (Hu, Eleftheriou, Arnold and Dholakia,
     * GLOBECOM 2001). Two ratios combine to (|a + b| − |a − b|) / 2 + f(|a + b|) − f(|a − b|), with f(x) = ln(1 + e⁻ˣ).
     *
     * @param starts for each edge, the index in the beliefs of the first check's bit
     * @param messages degree·padded(checks) entries, in an order of the update's own
     * @param scratch at least as many
     */
    void sumProduct(short[] beliefs, int[] starts, short[] messages, short[] scratch, int checks);

    /** Updates a row by offset min-sum (Chen and Fossorier, 2002), which is rougher and several times as fast. */
    void minSum(short[] beliefs, int[] starts, short[] messages, int checks);

    /**
     * Returns whether the beliefs' signs satisfy all checks of a row. A belief of 0 satisfies none, or silence would pass
     * as the word of zeros.
     */
    boolean satisfied(short[] beliefs, int[] starts, int checks);

    /** Returns the number of checks, rounded up to whole vectors. */
    int padded(int checks);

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
