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
    private static final ShortVector ZEROS = ShortVector.zero(SPECIES);
    private static final ShortVector LIMITS = ShortVector.broadcast(SPECIES, (short) LIMIT);
    private static final ShortVector REACHES = ShortVector.broadcast(SPECIES, (short) REACH);

    static boolean isAccelerated() {
        return LANES >= 8;
    }

    @Override
    public void update(short[] beliefs, int[] starts, int degree, short[] messages, int firstMessage, int checks) {
        for (int check = 0; check < checks; check += LANES) {
            updateLanes(beliefs, starts, degree, messages, firstMessage + check * degree, check);
        }
    }

    private static void updateLanes(short[] beliefs, int[] starts, int degree, short[] messages, int first, int check) {
        ShortVector signs = ShortVector.fromArray(SPECIES, beliefs, starts[0] + check)
                .sub(ShortVector.fromArray(SPECIES, messages, first));
        ShortVector least = signs.abs().min(LIMITS);
        ShortVector others = LIMITS;
        for (int edge = 1; edge < degree; edge++) {
            ShortVector incoming = ShortVector.fromArray(SPECIES, beliefs, starts[edge] + check)
                    .sub(ShortVector.fromArray(SPECIES, messages, first + edge * LANES));
            ShortVector size = incoming.abs();
            signs = signs.lanewise(VectorOperators.XOR, incoming);
            ShortVector larger = least.max(size);
            least = least.min(size);
            ShortVector low = others.min(larger);
            ShortVector room = REACHES.sub(others.max(larger));
            ShortVector near = room.add(low).max(ZEROS);
            ShortVector far = room.sub(low).max(ZEROS);
            others = low.sub(near.mul(near).sub(far.mul(far)).lanewise(VectorOperators.ASHR, PARABOLA_SHIFT));
        }
        ShortVector low = others.min(least);
        ShortVector room = REACHES.sub(others.max(least));
        ShortVector near = room.add(low).max(ZEROS);
        ShortVector far = room.sub(low).max(ZEROS);
        ShortVector all = low.sub(near.mul(near).sub(far.mul(far)).lanewise(VectorOperators.ASHR, PARABOLA_SHIFT));
        for (int edge = 0; edge < degree; edge++) {
            int bits = starts[edge] + check;
            ShortVector incoming = ShortVector.fromArray(SPECIES, beliefs, bits)
                    .sub(ShortVector.fromArray(SPECIES, messages, first + edge * LANES));
            ShortVector size = all.blend(others, incoming.abs().eq(least));
            ShortVector flip = signs.lanewise(VectorOperators.XOR, incoming).lanewise(VectorOperators.ASHR, 15);
            ShortVector message = size.lanewise(VectorOperators.XOR, flip).sub(flip);
            message.intoArray(messages, first + edge * LANES);
            incoming.add(message).intoArray(beliefs, bits);
        }
    }

    @Override
    public boolean satisfied(short[] beliefs, int[] starts, int degree, int checks) {
        for (int check = 0; check < checks; check += LANES) {
            ShortVector signs = ShortVector.fromArray(SPECIES, beliefs, starts[0] + check);
            for (int edge = 1; edge < degree; edge++) {
                signs = signs.lanewise(
                        VectorOperators.XOR, ShortVector.fromArray(SPECIES, beliefs, starts[edge] + check));
            }
            if (signs.lt(ZEROS).firstTrue() < Math.min(LANES, checks - check)) {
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
