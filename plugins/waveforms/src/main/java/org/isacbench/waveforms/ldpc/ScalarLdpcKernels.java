package org.isacbench.waveforms.ldpc;

import static org.isacbench.waveforms.ldpc.MinSumDecoder.MESSAGE_LIMIT;
import static org.isacbench.waveforms.ldpc.MinSumDecoder.OFFSET;
import static org.isacbench.waveforms.ldpc.MinSumDecoder.TIE_GAP;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.LIMIT;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.PARABOLA_SHIFT;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.REACH;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.ROUNDING;

/** One check at a time. */
class ScalarLdpcKernels extends LdpcKernels {
    @Override
    public void round(double[] llrs, short[] signs, int from, int count, double gain, int limit, short[] steps) {
        for (int i = 0; i < count; i++) {
            steps[i] = (short) (signs[from + i] * rounded(llrs[from + i] * gain, limit));
        }
    }

    static int rounded(double llr, int limit) {
        int zero = (int) ROUNDER;
        return Double.isNaN(llr) ? 0 : Math.max(zero - limit, Math.min(zero + limit, (int) (llr + ROUNDER))) - zero;
    }

    @Override
    public void pick(short[] llrs, int first, int stride, short[] word, int from, int to) {
        for (int place = from, i = first; place < to; place++, i += stride) {
            word[place] = llrs[i];
        }
    }

    @Override
    public void narrow(short[] llrs, byte[] narrowed) {
        for (int i = 0; i < llrs.length; i++) {
            narrowed[i] = (byte) llrs[i];
        }
    }

    @Override
    void sumProduct(short[] beliefs, Layer layer, short[] messages, short[] scratch) {
        int edges = layer.edges();
        int last = edges - 1;
        // All checks read before any writes. Meanwhile a message's place holds what comes in on its edge.
        for (int edge = 0; edge < edges; edge++) {
            for (int check = 0; check < layer.checks(); check++) {
                int at = check * edges + edge;
                messages[at] = (short) (beliefs[layer.source(edge, check)] - messages[at]);
            }
        }
        int[] origins = layer.origins();
        for (int check = 0; check < layer.checks(); check++) {
            int first = check * edges;
            // The scratch holds the combination of the edges up to each one.
            scratch[0] = (short) clip(messages[first]);
            for (int edge = 1; edge < last; edge++) {
                scratch[edge] = (short) combine(messages[first + edge], scratch[edge - 1]);
            }
            int after = clip(messages[first + last]);
            send(scratch[last - 1], beliefs, origins[last] + check, messages, first + last);
            for (int edge = last - 1; edge > 0; edge--) {
                int incoming = messages[first + edge];
                send(combine(scratch[edge - 1], after), beliefs, origins[edge] + check, messages, first + edge);
                after = combine(incoming, after);
            }
            send(after, beliefs, origins[0] + check, messages, first);
        }
    }

    private static int clip(int llr) {
        return Math.max(-LIMIT, Math.min(LIMIT, llr));
    }

    private static int combine(int a, int b) {
        int sum = Math.abs(a + b);
        int difference = Math.abs(a - b);
        int near = Math.max(REACH - difference, 0);
        int far = Math.max(REACH - sum, 0);
        return ((sum - difference) >> 1) - (((near - far) * (near + far) + ROUNDING) >> PARABOLA_SHIFT);
    }

    private static void send(int message, short[] beliefs, int bit, short[] messages, int edge) {
        beliefs[bit] = (short) (messages[edge] + message);
        messages[edge] = (short) message;
    }

    @Override
    void minSum(byte[] beliefs, Layer layer, byte[] messages, byte[] scratch) {
        int edges = layer.edges();
        int[] origins = layer.origins();
        for (int edge = 0; edge < edges; edge++) {
            for (int check = 0; check < layer.checks(); check++) {
                int at = check * edges + edge;
                messages[at] = (byte) (beliefs[layer.source(edge, check)] - messages[at]);
            }
        }
        for (int check = 0; check < layer.checks(); check++) {
            int first = check * edges;
            int signs = 0;
            int least = MESSAGE_LIMIT + OFFSET;
            int second = least;
            for (int edge = 0; edge < edges; edge++) {
                int incoming = messages[first + edge];
                signs ^= incoming;
                second = Math.min(second, Math.max(least, Math.abs(incoming)));
                least = Math.min(least, Math.abs(incoming));
            }
            int offset = Math.min(OFFSET + 1, Math.max(OFFSET - 1, TIE_GAP - (second - least)));
            int toOthers = Math.max(least - offset, 0);
            // The total less an edge's capped size is the second size for the least edge, and the least for the others.
            int total = least + Math.max(second - OFFSET, toOthers);
            int cap = total - toOthers;
            for (int edge = 0; edge < edges; edge++) {
                int incoming = messages[first + edge];
                int size = total - Math.min(Math.abs(incoming), cap);
                int flip = (signs ^ incoming) >> 31;
                int message = (size ^ flip) - flip;
                messages[first + edge] = (byte) message;
                beliefs[origins[edge] + check] =
                        (byte) Math.max(-MinSumDecoder.LIMIT, Math.min(MinSumDecoder.LIMIT, incoming + message));
            }
        }
    }

    @Override
    boolean satisfied(short[] beliefs, Layer layer) {
        for (int check = 0; check < layer.checks(); check++) {
            int signs = 0;
            int least = LIMIT;
            for (int edge = 0; edge < layer.edges(); edge++) {
                signs ^= beliefs[layer.source(edge, check)];
                least = Math.min(least, Math.abs(beliefs[layer.source(edge, check)]));
            }
            if (signs < 0 || least == 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    boolean satisfied(byte[] beliefs, Layer layer) {
        for (int check = 0; check < layer.checks(); check++) {
            int signs = 0;
            int least = Byte.MAX_VALUE;
            for (int edge = 0; edge < layer.edges(); edge++) {
                signs ^= beliefs[layer.source(edge, check)];
                least = Math.min(least, Math.abs(beliefs[layer.source(edge, check)]));
            }
            if (signs < 0 || least == 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    int padded(int checks, int bits) {
        return checks;
    }
}
