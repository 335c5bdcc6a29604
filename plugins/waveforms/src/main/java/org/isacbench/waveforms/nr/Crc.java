package org.isacbench.waveforms.nr;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The checksums of TS 38.212, section 5.1, over bits that are bytes of 0 or 1. */
final class Crc {
    static final Crc CRC24A = new Crc(24, 0x864CFB);
    static final Crc CRC24B = new Crc(24, 0x800063);
    static final Crc CRC16 = new Crc(16, 0x1021);

    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** A product with this has the low bits of eight bytes in its top byte, the first one highest. */
    private static final long PACK = 0x8040201008040201L;

    private final int length;
    /** Without its leading term, and at the top of the word, as the remainders are. */
    private final int polynomial;

    /** What 32 steps make of each value of each byte of a remainder, from the lowest. */
    private final int[] wordSteps = new int[4 * 256];

    private Crc(int length, int polynomial) {
        this.length = length;
        this.polynomial = polynomial << (Integer.SIZE - length);
        for (int entry = 0; entry < wordSteps.length; entry++) {
            int remainder = (entry % 256) << (Byte.SIZE * (entry / 256));
            for (int bit = 0; bit < Integer.SIZE; bit++) {
                remainder = step(remainder);
            }
            wordSteps[entry] = remainder;
        }
    }

    int length() {
        return length;
    }

    /** Overwrites the last bits with the checksum of those before them. */
    void sign(byte[] bits) {
        int payload = bits.length - length;
        int remainder = remainder(bits, payload);
        for (int i = 0; i < length; i++) {
            bits[payload + i] = (byte) (remainder << i >>> 31);
        }
    }

    /** Returns whether the last bits are the checksum of those before them. */
    boolean holds(byte[] bits) {
        return remainder(bits, bits.length) == 0;
    }

    private int remainder(byte[] bits, int count) {
        int remainder = 0;
        int i = 0;
        for (; i + Integer.SIZE <= count; i += Integer.SIZE) {
            remainder = wordSteps[768 + ((remainder >>> 24) ^ packed(bits, i))]
                    ^ wordSteps[512 + (((remainder >>> 16) & 255) ^ packed(bits, i + 8))]
                    ^ wordSteps[256 + (((remainder >>> 8) & 255) ^ packed(bits, i + 16))]
                    ^ wordSteps[(remainder & 255) ^ packed(bits, i + 24)];
        }
        for (; i < count; i++) {
            remainder = step(remainder ^ (bits[i] << 31));
        }
        return remainder;
    }

    private static int packed(byte[] bits, int from) {
        return (int) (((long) EIGHT_BYTES.get(bits, from) * PACK) >>> 56);
    }

    private int step(int remainder) {
        return (remainder << 1) ^ (remainder < 0 ? polynomial : 0);
    }
}
