package org.isacbench.api;

/**
 * The error-correcting code of a {@link SlotLayout}: one transport block for each user. It knows nothing of what was
 * sent, so an estimator may use it in its own loop. Implementations are thread-safe and deterministic.
 *
 * <p>A bit is a byte that is 0 or 1, and an LLR is ln P(bit = 0) / P(bit = 1). A user's coded bits fill that user's
 * data elements by rising subcarrier within rising symbol, {@link Modulation#bits} to an element, bit 0 first.
 *
 * @since 1.1.0
 */
public interface ChannelCode {
    /** Returns the size of a user's transport block, without its checksums. */
    int blockBits(int user);

    /** Returns the coded bits as they are sent. */
    byte[] encode(int user, byte[] block);

    /** Decodes a transport block from the LLRs of its coded bits. The harness scores every estimator with this. */
    DecodedBlock decode(int user, double[] llrs);

    /**
     * Returns the coded bits' LLRs after at most so many iterations of the decoder. They include the given ones, so
     * the difference is what the code adds. Bits that a checksum has confirmed are infinite.
     */
    double[] posteriorLlrs(int user, double[] llrs, int iterations);
}
