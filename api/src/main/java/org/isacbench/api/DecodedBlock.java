package org.isacbench.api;

/**
 * What a {@link ChannelCode} made of one user's soft bits.
 *
 * @since 1.1.0
 */
public final class DecodedBlock {
    private final byte[] bits;
    private final boolean crcOk;

    public DecodedBlock(byte[] bits, boolean crcOk) {
        this.bits = bits.clone();
        this.crcOk = crcOk;
    }

    /** Returns a copy of the transport block, which is the decoder's best guess if the checksum failed. */
    public byte[] bits() {
        return bits.clone();
    }

    public boolean crcOk() {
        return crcOk;
    }
}
