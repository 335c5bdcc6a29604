package org.isacbench.waveforms.ldpc;

import static org.isacbench.waveforms.ldpc.SumProductDecoder.LIMIT;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.PARABOLA_SHIFT;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.REACH;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.ROUNDING;
import static org.isacbench.waveforms.ldpc.VectorLdpcKernels.SHORTS;

import java.util.List;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;

/** Takes an edge at a time, since the long chain of steps within one check would leave the processor waiting. */
final class VectorSumProduct {
    static final List<RowPass<short[]>> PASSES = List.of(
            VectorSumProduct::receive,
            VectorSumProduct::forward,
            VectorSumProduct::backward,
            VectorSumProduct::join,
            VectorSumProduct::send);

    private static final int LANES = SHORTS.length();

    private VectorSumProduct() {}

    /** Replaces each message by what comes in on its edge. */
    private static void receive(short[] beliefs, Layer layer, short[] messages, short[] scratch) {
        int n = padded(layer);
        for (int check = 0; check < n; check += LANES) {
            int[] sources = layer.sources(check);
            for (int edge = 0, at = check; edge < sources.length; edge++, at += n) {
                ShortVector.fromArray(SHORTS, beliefs, sources[edge])
                        .sub(ShortVector.fromArray(SHORTS, messages, at))
                        .intoArray(messages, at);
            }
        }
    }

    /** Fills the first part of the scratch with, for each edge, the combination of the edges before it. */
    private static void forward(short[] beliefs, Layer layer, short[] incoming, short[] scratch) {
        int n = padded(layer);
        clip(incoming, 0, scratch, n, n);
        combine(incoming, n, scratch, n, 2 * n, (layer.edges() - 2) * n, LANES);
    }

    /** Fills the second part with the combinations of the edges after each. */
    private static void backward(short[] beliefs, Layer layer, short[] incoming, short[] scratch) {
        int n = padded(layer);
        int part = layer.edges() * n;
        int last = part - n;
        clip(incoming, last, scratch, part + last - n, n);
        int top = last - LANES;
        combine(incoming, top, scratch, part + top, part + top - n, last - n, -LANES);
    }

    /** Leaves the outgoing messages in the first part. The last edge's are there already. */
    private static void join(short[] beliefs, Layer layer, short[] incoming, short[] scratch) {
        int n = padded(layer);
        int part = layer.edges() * n;
        System.arraycopy(scratch, part, scratch, 0, n);
        combine(scratch, part + n, scratch, n, n, part - 2 * n, LANES);
    }

    private static int padded(Layer layer) {
        return SHORTS.loopBound(layer.checks() + LANES - 1);
    }

    private static void clip(short[] incoming, int from, short[] scratch, int to, int n) {
        for (int i = 0; i < n; i += LANES) {
            ShortVector.fromArray(SHORTS, incoming, from + i)
                    .min((short) LIMIT)
                    .max((short) -LIMIT)
                    .intoArray(scratch, to + i);
        }
    }

    /** Combines so many LLRs with those of the scratch, in steps of a vector up or down. Later steps see earlier results. */
    private static void combine(short[] llrs, int first, short[] scratch, int from, int to, int count, int step) {
        for (int done = 0, i = 0; done < count; done += LANES, i += step) {
            ShortVector a = ShortVector.fromArray(SHORTS, llrs, first + i);
            ShortVector b = ShortVector.fromArray(SHORTS, scratch, from + i);
            ShortVector sum = a.add(b).abs();
            ShortVector difference = a.sub(b).abs();
            ShortVector high = sum.min((short) REACH);
            ShortVector low = difference.min((short) REACH);
            ShortVector bend =
                    low.sub(high).mul(low.add(high).sub((short) (2 * REACH))).add((short) ROUNDING);
            sum.sub(difference)
                    .lanewise(VectorOperators.ASHR, 1)
                    .sub(bend.lanewise(VectorOperators.ASHR, PARABOLA_SHIFT))
                    .intoArray(scratch, to + i);
        }
    }

    private static void send(short[] beliefs, Layer layer, short[] messages, short[] outgoing) {
        int n = padded(layer);
        int[] origins = layer.origins();
        for (int check = 0; check < n; check += LANES) {
            for (int edge = 0, at = check; edge < origins.length; edge++, at += n) {
                ShortVector message = ShortVector.fromArray(SHORTS, outgoing, at);
                ShortVector.fromArray(SHORTS, messages, at).add(message).intoArray(beliefs, origins[edge] + check);
                message.intoArray(messages, at);
            }
        }
        for (int origin : origins) {
            ShortVector.fromArray(SHORTS, beliefs, origin).intoArray(beliefs, origin + layer.checks());
        }
    }
}
