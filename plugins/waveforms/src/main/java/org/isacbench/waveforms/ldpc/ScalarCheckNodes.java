package org.isacbench.waveforms.ldpc;

/** One check at a time. */
final class ScalarCheckNodes implements CheckNodes {
    @Override
    public void update(short[] beliefs, int[] starts, int degree, short[] messages, int firstMessage, int checks) {
        for (int check = 0; check < checks; check++) {
            int first = firstMessage + check * degree;
            int signs = beliefs[starts[0] + check] - messages[first];
            int least = Math.min(Math.abs(signs), LIMIT);
            int others = LIMIT;
            for (int edge = 1; edge < degree; edge++) {
                int incoming = beliefs[starts[edge] + check] - messages[first + edge];
                int size = Math.abs(incoming);
                signs ^= incoming;
                others = combine(others, Math.max(least, size));
                least = Math.min(least, size);
            }
            int all = combine(others, least);
            for (int edge = 0; edge < degree; edge++) {
                int incoming = beliefs[starts[edge] + check] - messages[first + edge];
                int size = Math.abs(incoming) == least ? others : all;
                int flip = (signs ^ incoming) >> 31;
                int message = (size ^ flip) - flip;
                messages[first + edge] = (short) message;
                beliefs[starts[edge] + check] = (short) (incoming + message);
            }
        }
    }

    private static int combine(int a, int b) {
        int low = Math.min(a, b);
        int room = REACH - Math.max(a, b);
        int near = Math.max(room + low, 0);
        int far = Math.max(room - low, 0);
        return low - ((near * near - far * far) >> PARABOLA_SHIFT);
    }

    @Override
    public boolean satisfied(short[] beliefs, int[] starts, int degree, int checks) {
        for (int check = 0; check < checks; check++) {
            int signs = 0;
            for (int edge = 0; edge < degree; edge++) {
                signs ^= beliefs[starts[edge] + check];
            }
            if (signs < 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int padded(int checks) {
        return checks;
    }
}
