package org.isacbench.waveforms.ldpc;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarCheckNodes} with one check in each lane. No vector is passed to a method of ours, since Java would put it
 * on the heap wherever it did not inline the call.
 */
final class VectorCheckNodes implements CheckNodes {
    private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final ShortVector LIMITS = ShortVector.broadcast(SPECIES, (short) LIMIT);
    private static final ShortVector FLOORS = ShortVector.broadcast(SPECIES, (short) -LIMIT);
    private static final ShortVector REACHES = ShortVector.broadcast(SPECIES, (short) REACH);

    static boolean isAccelerated() {
        return LANES >= 8;
    }

    /** Takes an edge at a time, since the long chain of steps within one check would leave the processor waiting. */
    @Override
    public void sumProduct(short[] beliefs, int[] starts, short[] messages, short[] scratch, int checks) {
        int n = padded(checks);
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
            ShortVector.fromArray(SPECIES, beliefs, bits + i)
                    .sub(ShortVector.fromArray(SPECIES, messages, row + i))
                    .min(LIMITS)
                    .max(FLOORS)
                    .intoArray(scratch, row + i);
        }
    }

    private static void extend(short[] beliefs, int bits, short[] messages, int row, short[] scratch, int from, int n) {
        for (int i = 0; i < n; i += LANES) {
            ShortVector a = ShortVector.fromArray(SPECIES, beliefs, bits + i)
                    .sub(ShortVector.fromArray(SPECIES, messages, row + i));
            ShortVector b = ShortVector.fromArray(SPECIES, scratch, from + i);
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
            ShortVector a = ShortVector.fromArray(SPECIES, scratch, row - n + i);
            ShortVector b = ShortVector.fromArray(SPECIES, scratch, row + n + i);
            ShortVector sum = a.add(b).abs();
            ShortVector difference = a.sub(b).abs();
            ShortVector near = REACHES.sub(difference).max((short) 0);
            ShortVector far = REACHES.sub(sum).max((short) 0);
            ShortVector bend = near.sub(far).mul(near.add(far)).add((short) ROUNDING);
            ShortVector combined = sum.sub(difference)
                    .lanewise(VectorOperators.ASHR, 1)
                    .sub(bend.lanewise(VectorOperators.ASHR, PARABOLA_SHIFT));
            ShortVector.fromArray(SPECIES, beliefs, bits + i)
                    .sub(ShortVector.fromArray(SPECIES, messages, row + i))
                    .add(combined)
                    .intoArray(beliefs, bits + i);
            combined.intoArray(messages, row + i);
        }
    }

    private static void send(short[] beliefs, int bits, short[] messages, int row, short[] scratch, int from, int n) {
        for (int i = 0; i < n; i += LANES) {
            ShortVector message = ShortVector.fromArray(SPECIES, scratch, from + i);
            ShortVector.fromArray(SPECIES, beliefs, bits + i)
                    .sub(ShortVector.fromArray(SPECIES, messages, row + i))
                    .add(message)
                    .intoArray(beliefs, bits + i);
            message.intoArray(messages, row + i);
        }
    }

    @Override
    public void minSum(short[] beliefs, int[] starts, short[] messages, int checks) {
        for (int check = 0; check < checks; check += LANES) {
            minSumOfLanes(beliefs, starts, messages, check);
        }
    }

    private static void minSumOfLanes(short[] beliefs, int[] starts, short[] messages, int check) {
        int first = check * starts.length;
        ShortVector signs = ShortVector.broadcast(SPECIES, (short) 0);
        ShortVector least = ShortVector.broadcast(SPECIES, (short) LIMIT);
        ShortVector second = least;
        for (int edge = 0; edge < starts.length; edge++) {
            ShortVector incoming = ShortVector.fromArray(SPECIES, beliefs, starts[edge] + check)
                    .sub(ShortVector.fromArray(SPECIES, messages, first + edge * LANES));
            ShortVector size = incoming.abs();
            signs = signs.lanewise(VectorOperators.XOR, incoming);
            second = second.min(least.max(size));
            least = least.min(size);
        }
        ShortVector both = least.add(second).sub((short) OFFSET);
        for (int edge = 0; edge < starts.length; edge++) {
            int bits = starts[edge] + check;
            ShortVector incoming = ShortVector.fromArray(SPECIES, beliefs, bits)
                    .sub(ShortVector.fromArray(SPECIES, messages, first + edge * LANES));
            ShortVector size = both.sub(incoming.abs().min(second)).max((short) 0);
            ShortVector flip = signs.lanewise(VectorOperators.XOR, incoming).lanewise(VectorOperators.ASHR, 15);
            ShortVector message = size.lanewise(VectorOperators.XOR, flip).sub(flip);
            message.intoArray(messages, first + edge * LANES);
            incoming.add(message).intoArray(beliefs, bits);
        }
    }

    @Override
    public boolean satisfied(short[] beliefs, int[] starts, int checks) {
        for (int check = 0; check < checks; check += LANES) {
            ShortVector signs = ShortVector.broadcast(SPECIES, (short) 0);
            ShortVector least = ShortVector.broadcast(SPECIES, (short) LIMIT);
            for (int start : starts) {
                ShortVector belief = ShortVector.fromArray(SPECIES, beliefs, start + check);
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
    public int padded(int checks) {
        return SPECIES.loopBound(checks + LANES - 1);
    }
}
