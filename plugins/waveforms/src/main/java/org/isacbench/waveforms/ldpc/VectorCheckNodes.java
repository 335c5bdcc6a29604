package org.isacbench.waveforms.ldpc;

import static org.isacbench.waveforms.ldpc.MinSumDecoder.MESSAGE_LIMIT;
import static org.isacbench.waveforms.ldpc.MinSumDecoder.OFFSET;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.LIMIT;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.PARABOLA_SHIFT;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.REACH;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.ROUNDING;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarCheckNodes} with one check in each lane. No vector is passed to a method of ours, since Java would put it
 * on the heap wherever it did not inline the call.
 */
final class VectorCheckNodes implements CheckNodes {
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();
    private static final VectorSpecies<Byte> BYTES = SHORTS.withLanes(byte.class);
    private static final int BYTE_LANES = BYTES.length();
    private static final ShortVector LIMITS = ShortVector.broadcast(SHORTS, (short) LIMIT);
    private static final ShortVector FLOORS = ShortVector.broadcast(SHORTS, (short) -LIMIT);
    private static final ShortVector REACHES = ShortVector.broadcast(SHORTS, (short) REACH);

    static boolean isAccelerated() {
        return LANES >= 8;
    }

    /** Takes an edge at a time, since the long chain of steps within one check would leave the processor waiting. */
    @Override
    public void sumProduct(short[] beliefs, int[] starts, short[] messages, short[] scratch, int checks) {
        int n = padded(checks, Short.SIZE);
        int last = starts.length - 1;
        // A row of the scratch holds the combination of the edges up to its own, and later of those from its own on.
        begin(beliefs, starts[0], messages, 0, scratch, n);
        for (int edge = 1; edge < last; edge++) {
            extend(beliefs, starts[edge], messages, edge * n, scratch, (edge - 1) * n, n);
        }
        begin(beliefs, starts[last], messages, last * n, scratch, n);
        send(beliefs, starts[last], messages, last * n, scratch, (last - 1) * n, n);
        for (int edge = last - 1; edge > 0; edge--) {
            extend(beliefs, starts[edge], messages, edge * n, scratch, (edge + 1) * n, n);
            sendBetween(beliefs, starts[edge], messages, edge * n, scratch, n);
        }
        send(beliefs, starts[0], messages, 0, scratch, n, n);
    }

    private static void begin(short[] beliefs, int bits, short[] messages, int row, short[] scratch, int n) {
        for (int i = 0; i < n; i += LANES) {
            ShortVector.fromArray(SHORTS, beliefs, bits + i)
                    .sub(ShortVector.fromArray(SHORTS, messages, row + i))
                    .min(LIMITS)
                    .max(FLOORS)
                    .intoArray(scratch, row + i);
        }
    }

    private static void extend(short[] beliefs, int bits, short[] messages, int row, short[] scratch, int from, int n) {
        for (int i = 0; i < n; i += LANES) {
            ShortVector a = ShortVector.fromArray(SHORTS, beliefs, bits + i)
                    .sub(ShortVector.fromArray(SHORTS, messages, row + i));
            ShortVector b = ShortVector.fromArray(SHORTS, scratch, from + i);
            ShortVector sum = a.add(b).abs();
            ShortVector difference = a.sub(b).abs();
            ShortVector near = REACHES.sub(difference).max((short) 0);
            ShortVector far = REACHES.sub(sum).max((short) 0);
            ShortVector bend = near.sub(far).mul(near.add(far)).add((short) ROUNDING);
            ShortVector combined = sum.sub(difference)
                    .lanewise(VectorOperators.ASHR, 1)
                    .sub(bend.lanewise(VectorOperators.ASHR, PARABOLA_SHIFT));
            combined.intoArray(scratch, row + i);
        }
    }

    private static void sendBetween(short[] beliefs, int bits, short[] messages, int row, short[] scratch, int n) {
        for (int i = 0; i < n; i += LANES) {
            ShortVector a = ShortVector.fromArray(SHORTS, scratch, row - n + i);
            ShortVector b = ShortVector.fromArray(SHORTS, scratch, row + n + i);
            ShortVector sum = a.add(b).abs();
            ShortVector difference = a.sub(b).abs();
            ShortVector near = REACHES.sub(difference).max((short) 0);
            ShortVector far = REACHES.sub(sum).max((short) 0);
            ShortVector bend = near.sub(far).mul(near.add(far)).add((short) ROUNDING);
            ShortVector combined = sum.sub(difference)
                    .lanewise(VectorOperators.ASHR, 1)
                    .sub(bend.lanewise(VectorOperators.ASHR, PARABOLA_SHIFT));
            ShortVector.fromArray(SHORTS, beliefs, bits + i)
                    .sub(ShortVector.fromArray(SHORTS, messages, row + i))
                    .add(combined)
                    .intoArray(beliefs, bits + i);
            combined.intoArray(messages, row + i);
        }
    }

    private static void send(short[] beliefs, int bits, short[] messages, int row, short[] scratch, int from, int n) {
        for (int i = 0; i < n; i += LANES) {
            ShortVector message = ShortVector.fromArray(SHORTS, scratch, from + i);
            ShortVector.fromArray(SHORTS, beliefs, bits + i)
                    .sub(ShortVector.fromArray(SHORTS, messages, row + i))
                    .add(message)
                    .intoArray(beliefs, bits + i);
            message.intoArray(messages, row + i);
        }
    }

    @Override
    public void minSum(byte[] beliefs, int[] starts, byte[] messages, int checks) {
        for (int check = 0; check < checks; check += BYTE_LANES) {
            minSumOfLanes(beliefs, starts, messages, check);
        }
    }

    private static void minSumOfLanes(byte[] beliefs, int[] starts, byte[] messages, int check) {
        int first = check * starts.length;
        ByteVector zero = ByteVector.broadcast(BYTES, (byte) 0);
        ByteVector signs = zero;
        ByteVector least = ByteVector.broadcast(BYTES, (byte) (MESSAGE_LIMIT + OFFSET));
        ByteVector second = least;
        for (int edge = 0; edge < starts.length; edge++) {
            ByteVector incoming = ByteVector.fromArray(BYTES, beliefs, starts[edge] + check)
                    .sub(ByteVector.fromArray(BYTES, messages, first + edge * BYTE_LANES));
            ByteVector size = incoming.abs();
            signs = signs.lanewise(VectorOperators.XOR, incoming);
            second = second.min(least.max(size));
            least = least.min(size);
        }
        ByteVector both = least.add(second).sub((byte) OFFSET);
        for (int edge = 0; edge < starts.length; edge++) {
            int bits = starts[edge] + check;
            ByteVector incoming = ByteVector.fromArray(BYTES, beliefs, bits)
                    .sub(ByteVector.fromArray(BYTES, messages, first + edge * BYTE_LANES));
            ByteVector size = both.sub(incoming.abs().min(second)).max(zero);
            // -1 for a negative product and else 0, without the masks and byte shifts that are slow on Java 17.
            ByteVector flip =
                    signs.lanewise(VectorOperators.XOR, incoming).min(zero).max((byte) -1);
            ByteVector message = size.lanewise(VectorOperators.XOR, flip).sub(flip);
            message.intoArray(messages, first + edge * BYTE_LANES);
            incoming.add(message)
                    .min((byte) MinSumDecoder.LIMIT)
                    .max((byte) -MinSumDecoder.LIMIT)
                    .intoArray(beliefs, bits);
        }
    }

    @Override
    public boolean satisfied(short[] beliefs, int[] starts, int checks) {
        for (int check = 0; check < checks; check += LANES) {
            ShortVector signs = ShortVector.broadcast(SHORTS, (short) 0);
            ShortVector least = ShortVector.broadcast(SHORTS, (short) LIMIT);
            for (int start : starts) {
                ShortVector belief = ShortVector.fromArray(SHORTS, beliefs, start + check);
                signs = signs.lanewise(VectorOperators.XOR, belief);
                least = least.min(belief.abs());
            }
            if (signs.or(least.sub((short) 1)).lt((short) 0).firstTrue() < Math.min(LANES, checks - check)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean satisfied(byte[] beliefs, int[] starts, int checks) {
        for (int check = 0; check < checks; check += BYTE_LANES) {
            ByteVector signs = ByteVector.broadcast(BYTES, (byte) 0);
            ByteVector least = ByteVector.broadcast(BYTES, Byte.MAX_VALUE);
            for (int start : starts) {
                ByteVector belief = ByteVector.fromArray(BYTES, beliefs, start + check);
                signs = signs.lanewise(VectorOperators.XOR, belief);
                least = least.min(belief.abs());
            }
            if (signs.or(least.sub((byte) 1)).lt((byte) 0).firstTrue() < Math.min(BYTE_LANES, checks - check)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int padded(int checks, int bits) {
        int lanes = SHORTS.vectorBitSize() / bits;
        return (checks + lanes - 1) / lanes * lanes;
    }
}
