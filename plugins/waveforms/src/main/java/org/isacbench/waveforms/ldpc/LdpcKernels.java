package org.isacbench.waveforms.ldpc;

/**
 * The decoder's hot loops. Implementations give identical results.
 *
 * <p>An update replaces the messages of a layer's checks, changes the beliefs by as much, and leaves their columns in the
 * order of those checks.
 */
public abstract class LdpcKernels {
    /** What min-sum notes of a check: its product's sign and its two least sizes. */
    static final int NOTES = 3;

    /** The sum of this and a small number has the nearest integer at the end of its upper 32 bits. Ties go up. */
    static final double ROUNDER = 0x1.8p20 + 0.5;

    LdpcKernels() {}

    /**
     * Writes the nearest integers to some LLRs times a gain, clipped at a limit, to the start of the steps.
     *
     * @param signs for each LLR, a further factor of 1 or −1
     */
    public abstract void round(
            double[] llrs, short[] signs, int from, int count, double gain, int limit, short[] steps);

    /** Fills a range of a word with LLRs that lie a stride of at most 8 apart. */
    public abstract void pick(short[] llrs, int first, int stride, short[] word, int from, int to);

    /** Copies LLRs that fit in a byte. */
    public abstract void narrow(short[] llrs, byte[] narrowed);

    /**
     * Updates a row by the sum-product rule, in a forward and a backward pass (Hu, Eleftheriou, Arnold and Dholakia,
     * GLOBECOM 2001). Two LLRs combine to (|a + b| − |a − b|) / 2 + f(|a + b|) − f(|a − b|), with f(x) = ln(1 + e⁻ˣ).
     *
     * @param messages the {@link #padded} number for each edge, in an order of the update's own
     * @param scratch at least twice as many
     */
    abstract void sumProduct(short[] beliefs, Layer layer, short[] messages, short[] scratch);

    /**
     * Updates a row by offset min-sum.
     *
     * @param scratch the padded number for each of the {@link #NOTES}
     */
    abstract void minSum(byte[] beliefs, Layer layer, byte[] messages, byte[] scratch);

    /**
     * Returns whether the beliefs' signs satisfy all checks of a row. A belief of 0 satisfies none, or silence would pass
     * as the word of zeros.
     */
    abstract boolean satisfied(short[] beliefs, Layer layer);

    abstract boolean satisfied(byte[] beliefs, Layer layer);

    /** Returns the number of checks, rounded up to whole steps of the update on LLRs with so many bits. */
    abstract int padded(int checks, int bits);

    public static LdpcKernels scalar() {
        return new ScalarLdpcKernels();
    }

    /** Returns the vector implementation, or warns and returns the scalar one. */
    public static LdpcKernels fastest() {
        String reason;
        try {
            if (VectorLdpcKernels.isAccelerated()) {
                return new VectorLdpcKernels();
            }
            reason = "this processor has no suitable vector instructions";
        } catch (LinkageError e) {
            reason = "the Vector API is not loaded; start Java with --add-modules jdk.incubator.vector";
        }
        System.getLogger(LdpcKernels.class.getName())
                .log(System.Logger.Level.WARNING, "Using the slower scalar LDPC decoder: " + reason);
        return scalar();
    }
}
