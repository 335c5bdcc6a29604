package org.isacbench.waveforms.ldpc;

/**
 * The decoder's hot loops, over the Z checks of one row. Implementations give identical results.
 *
 * <p>The rule is the approximate min* of Jones, Vallés, Smith and Villasenor (MILCOM 2003): the least reliable bit gets
 * the sum-product message, and the others share the combination of all. Two magnitudes a ≤ b combine to a − f(b − a) +
 * f(b + a), where a parabola, max(0, REACH − x)² / (4·REACH), stands for f(x) = ln(1 + e⁻ˣ).
 */
public interface CheckNodes {
    /** The steps of a 16-bit ratio in one natural unit. */
    int UNIT = 40;

    /** The largest input and message. A bit has at most 30 checks, so its sum cannot overflow. */
    int LIMIT = 1000;

    int REACH = 128;

    /** log₂(4·REACH). */
    int PARABOLA_SHIFT = 9;

    /**
     * Replaces the messages of a row's checks, and updates the beliefs with them. It may spoil the beliefs beyond the
     * last check's, up to the padded number.
     *
     * @param starts for each edge, the index in the beliefs of the first check's bit
     * @param firstMessage where the row's messages start; they take degree·{@link #padded}(checks) entries
     */
    void update(short[] beliefs, int[] starts, int degree, short[] messages, int firstMessage, int checks);

    /** Returns whether the beliefs' signs satisfy all checks of a row. */
    boolean satisfied(short[] beliefs, int[] starts, int degree, int checks);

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
