package org.isacbench.waveforms.ldpc;

import static org.isacbench.waveforms.ldpc.MinSumDecoder.MESSAGE_LIMIT;
import static org.isacbench.waveforms.ldpc.MinSumDecoder.OFFSET;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.LIMIT;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.PARABOLA_SHIFT;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.REACH;
import static org.isacbench.waveforms.ldpc.SumProductDecoder.ROUNDING;

/** One check at a time. */
final class ScalarCheckNodes implements CheckNodes {
    @Override
    public void sumProduct(short[] beliefs, int[] starts, short[] messages, short[] scratch, int checks) {
        int last = starts.length - 1;
        for (int check = 0; check < checks; check++) {
            int first = check * starts.length;
            // The scratch holds the combination of the edges up to each one.
            scratch[0] = (short) clip(beliefs[starts[0] + check] - messages[first]);
            for (int edge = 1; edge < last; edge++) {
                int incoming = beliefs[starts[edge] + check] - messages[first + edge];
                scratch[edge] = (short) combine(incoming, scratch[edge - 1]);
            }
            int after = clip(beliefs[starts[last] + check] - messages[first + last]);
            send(scratch[last - 1], beliefs, starts[last] + check, messages, first + last);
            for (int edge = last - 1; edge > 0; edge--) {
                int incoming = beliefs[starts[edge] + check] - messages[first + edge];
                send(combine(scratch[edge - 1], after), beliefs, starts[edge] + check, messages, first + edge);
                after = combine(incoming, after);
            }
            send(after, beliefs, starts[0] + check, messages, first);
        }
    }

    private static int clip(int ratio) {
        return Math.max(-LIMIT, Math.min(LIMIT, ratio));
    }

    private static int combine(int a, int b) {
        int sum = Math.abs(a + b);
        int difference = Math.abs(a - b);
        int near = Math.max(REACH - difference, 0);
        int far = Math.max(REACH - sum, 0);
        return ((sum - difference) >> 1) - (((near - far) * (near + far) + ROUNDING) >> PARABOLA_SHIFT);
    }

    private static void send(int message, short[] beliefs, int bit, short[] messages, int edge) {
        beliefs[bit] = (short) (beliefs[bit] - messages[edge] + message);
        messages[edge] = (short) message;
    }

    @Override
    public void minSum(byte[] beliefs, int[] starts, byte[] messages, int checks) {
        for (int check = 0; check < checks; check++) {
            int first = check * starts.length;
            int signs = 0;
            int least = MESSAGE_LIMIT + OFFSET;
            int second = least;
            for (int edge = 0; edge < starts.length; edge++) {
                int incoming = beliefs[starts[edge] + check] - messages[first + edge];
                signs ^= incoming;
                second = Math.min(second, Math.max(least, Math.abs(incoming)));
                least = Math.min(least, Math.abs(incoming));
            }
            for (int edge = 0; edge < starts.length; edge++) {
                int incoming = beliefs[starts[edge] + check] - messages[first + edge];
                int size = Math.max(least + second - Math.min(Math.abs(incoming), second) - OFFSET, 0);
                int flip = (signs ^ incoming) >> 31;
                int message = (size ^ flip) - flip;
                messages[first + edge] = (byte) message;
                beliefs[starts[edge] + check] =
                        (byte) Math.max(-MinSumDecoder.LIMIT, Math.min(MinSumDecoder.LIMIT, incoming + message));
            }
        }
    }

    @Override
    public boolean satisfied(short[] beliefs, int[] starts, int checks) {
        for (int check = 0; check < checks; check++) {
            int signs = 0;
            int least = LIMIT;
            for (int start : starts) {
                signs ^= beliefs[start + check];
                least = Math.min(least, Math.abs(beliefs[start + check]));
            }
            if (signs < 0 || least == 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean satisfied(byte[] beliefs, int[] starts, int checks) {
        for (int check = 0; check < checks; check++) {
            int signs = 0;
            int least = Byte.MAX_VALUE;
            for (int start : starts) {
                signs ^= beliefs[start + check];
                least = Math.min(least, Math.abs(beliefs[start + check]));
            }
            if (signs < 0 || least == 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int padded(int checks, int bits) {
        return checks;
    }
}
