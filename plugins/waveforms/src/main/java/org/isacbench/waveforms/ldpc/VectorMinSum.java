package org.isacbench.waveforms.ldpc;

import static jdk.incubator.vector.VectorOperators.XOR;
import static org.isacbench.waveforms.ldpc.LdpcKernels.NOTES;
import static org.isacbench.waveforms.ldpc.MinSumDecoder.LIMIT;
import static org.isacbench.waveforms.ldpc.MinSumDecoder.MESSAGE_LIMIT;
import static org.isacbench.waveforms.ldpc.MinSumDecoder.OFFSET;
import static org.isacbench.waveforms.ldpc.MinSumDecoder.TIE_GAP;
import static org.isacbench.waveforms.ldpc.VectorLdpcKernels.BYTES;

import java.util.List;
import jdk.incubator.vector.ByteVector;

/**
 * {@link ScalarLdpcKernels#minSum} with one check in each lane. Most rows have so few edges that entering a loop over them
 * costs as much as running it, so each loop serves two vectors.
 */
final class VectorMinSum {
    static final List<RowPass<byte[]>> PASSES =
            List.of(VectorMinSum::findLeast, VectorMinSum::send, VectorMinSum::fillMargins);

    private static final int LANES = BYTES.length();

    /** The checks in one step. The scratch has for each step its signs, least sizes and second sizes. */
    static final int STEP = 2 * LANES;

    private VectorMinSum() {}

    /** Replaces each message by what comes in on its edge, and fills the scratch. */
    private static void findLeast(byte[] beliefs, Layer layer, byte[] messages, byte[] scratch) {
        for (int check = 0; check < layer.checks(); check += STEP) {
            findLeastOfStep(beliefs, layer.sources(check), messages, scratch, check);
        }
    }

    private static void findLeastOfStep(byte[] beliefs, int[] sources, byte[] messages, byte[] scratch, int check) {
        int first = check * sources.length;
        int notes = NOTES * check;
        ByteVector signs0 = ByteVector.broadcast(BYTES, (byte) 0);
        ByteVector signs1 = signs0;
        ByteVector least0 = ByteVector.broadcast(BYTES, (byte) (MESSAGE_LIMIT + OFFSET));
        ByteVector least1 = least0;
        ByteVector second0 = least0;
        ByteVector second1 = least0;
        for (int edge = 0; edge < sources.length; edge++) {
            int source = sources[edge];
            int message = first + edge * STEP;
            ByteVector incoming0 =
                    ByteVector.fromArray(BYTES, beliefs, source).sub(ByteVector.fromArray(BYTES, messages, message));
            ByteVector incoming1 = ByteVector.fromArray(BYTES, beliefs, source + LANES)
                    .sub(ByteVector.fromArray(BYTES, messages, message + LANES));
            incoming0.intoArray(messages, message);
            incoming1.intoArray(messages, message + LANES);
            signs0 = signs0.lanewise(XOR, incoming0);
            signs1 = signs1.lanewise(XOR, incoming1);
            ByteVector size0 = incoming0.abs();
            ByteVector size1 = incoming1.abs();
            second0 = second0.min(least0.max(size0));
            second1 = second1.min(least1.max(size1));
            least0 = least0.min(size0);
            least1 = least1.min(size1);
        }
        signs0.intoArray(scratch, notes);
        signs1.intoArray(scratch, notes + LANES);
        least0.intoArray(scratch, notes + STEP);
        least1.intoArray(scratch, notes + STEP + LANES);
        second0.intoArray(scratch, notes + 2 * STEP);
        second1.intoArray(scratch, notes + 2 * STEP + LANES);
    }

    private static void send(byte[] beliefs, Layer layer, byte[] messages, byte[] scratch) {
        for (int check = 0; check < layer.checks(); check += STEP) {
            sendStep(beliefs, layer.origins(), messages, scratch, check);
        }
    }

    private static void sendStep(byte[] beliefs, int[] origins, byte[] messages, byte[] scratch, int check) {
        int first = check * origins.length;
        int notes = NOTES * check;
        ByteVector signs0 = ByteVector.fromArray(BYTES, scratch, notes);
        ByteVector signs1 = ByteVector.fromArray(BYTES, scratch, notes + LANES);
        ByteVector least0 = ByteVector.fromArray(BYTES, scratch, notes + STEP);
        ByteVector least1 = ByteVector.fromArray(BYTES, scratch, notes + STEP + LANES);
        ByteVector second0 = ByteVector.fromArray(BYTES, scratch, notes + 2 * STEP);
        ByteVector second1 = ByteVector.fromArray(BYTES, scratch, notes + 2 * STEP + LANES);
        ByteVector zero = ByteVector.broadcast(BYTES, (byte) 0);
        ByteVector minusOne = ByteVector.broadcast(BYTES, (byte) -1);
        ByteVector highest = ByteVector.broadcast(BYTES, (byte) LIMIT);
        ByteVector lowest = ByteVector.broadcast(BYTES, (byte) -LIMIT);
        ByteVector gap = ByteVector.broadcast(BYTES, (byte) TIE_GAP);
        ByteVector offset = ByteVector.broadcast(BYTES, (byte) OFFSET);
        ByteVector leastOffset = offset.add(minusOne);
        ByteVector mostOffset = offset.sub(minusOne);
        ByteVector toOthers0 = least0.sub(
                        least0.sub(second0).add(gap).max(leastOffset).min(mostOffset))
                .max(zero);
        ByteVector toOthers1 = least1.sub(
                        least1.sub(second1).add(gap).max(leastOffset).min(mostOffset))
                .max(zero);
        ByteVector total0 = least0.add(second0.sub(offset).max(toOthers0));
        ByteVector total1 = least1.add(second1.sub(offset).max(toOthers1));
        ByteVector cap0 = total0.sub(toOthers0);
        ByteVector cap1 = total1.sub(toOthers1);
        for (int edge = 0; edge < origins.length; edge++) {
            int bit = origins[edge] + check;
            int message = first + edge * STEP;
            // A flip is -1 for a negative product and else 0, without the masks and byte shifts that Java 17 does
            // slowly.
            ByteVector incoming = ByteVector.fromArray(BYTES, messages, message);
            ByteVector flip = signs0.lanewise(XOR, incoming).min(zero).max(minusOne);
            ByteVector outgoing =
                    total0.sub(incoming.abs().min(cap0)).lanewise(XOR, flip).sub(flip);
            outgoing.intoArray(messages, message);
            incoming.add(outgoing).min(highest).max(lowest).intoArray(beliefs, bit);
            incoming = ByteVector.fromArray(BYTES, messages, message + LANES);
            flip = signs1.lanewise(XOR, incoming).min(zero).max(minusOne);
            outgoing = total1.sub(incoming.abs().min(cap1)).lanewise(XOR, flip).sub(flip);
            outgoing.intoArray(messages, message + LANES);
            incoming.add(outgoing).min(highest).max(lowest).intoArray(beliefs, bit + LANES);
        }
    }

    private static void fillMargins(byte[] beliefs, Layer layer, byte[] messages, byte[] scratch) {
        for (int origin : layer.origins()) {
            ByteVector first = ByteVector.fromArray(BYTES, beliefs, origin);
            ByteVector second = ByteVector.fromArray(BYTES, beliefs, origin + LANES);
            first.intoArray(beliefs, origin + layer.checks());
            second.intoArray(beliefs, origin + layer.checks() + LANES);
        }
    }
}
